export { removeChapter, removeExercise, updateChapter } from './arrange.ts';
export { getAuthoring, reviseExercise, runRevision } from './authoring.ts';
export { getChapterView, listChapters } from './chapters.ts';
export { getDataFile, getExerciseView, getStarter } from './exercise-views.ts';
export { getImport, startImport } from './imports.ts';
export { type Importer, runImport } from './run-import.ts';
export { staffRules } from './staff-rules.ts';
