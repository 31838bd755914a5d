export { submit } from './accept/submit.ts';
export { recordScratchRun, requestScratchRun } from './scratch.ts';
export {
  getSubmission,
  getSubmissionDetails,
  listSubmissions,
  waitForSubmission,
} from './submission-views.ts';
