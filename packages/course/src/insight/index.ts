export { getClassInsight } from './class-insight.ts';
export { getExerciseInsight } from './exercise-insight.ts';
export { getSimilarity } from './similarity.ts';
