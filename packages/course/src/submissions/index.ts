export { type Gradable, getGradable, type Outcome, recordError, recordResult } from './record-result.ts';
export { recordScratchRun, requestScratchRun } from './scratch.ts';
export {
  getSubmission,
  getSubmissionDetails,
  listSubmissions,
  waitForSubmission,
} from './submission-views.ts';
export { submit } from './submit.ts';
