export * from './chapter.ts';
export * from './example.ts';
export * from './exercise.ts';
export * from './prepared.ts';
export * from './result.ts';
export * from './rule.ts';
export * from './sandbox.ts';
export * from './scratch.ts';
