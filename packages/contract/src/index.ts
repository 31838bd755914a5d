export * from './api/index.ts';
export * from './grading/index.ts';
export * from './input-error.ts';
