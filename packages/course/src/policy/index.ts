export { createExtension, listExtensions, removeExtension } from './extensions.ts';
export { getChapterPolicy, getExercisePolicy, setChapterPolicy, setExercisePolicy } from './policies.ts';
