export { type Gradable, getGradable } from './gradable.ts';
export { type NewResult, type NewResult as Outcome, recordError, recordResult } from './record-result.ts';
