import { endpoints } from '@docgrade/contract';
import { FERRY } from '../../support/classroom.ts';
import { members, row, signedIn, staff } from '../table.ts';

export const submissionRows = [
  row(endpoints.submit, members(201), () => ({ body: { code: FERRY.right }, query: { wait: 100 } })),
  row(endpoints.listSubmissions, members(200)),
  row(endpoints.listSubmissions, { ...members(200), classmate: 403 }, ({ params }) => ({
    query: { userId: params.userId },
  })),
  ...[endpoints.getSubmission, endpoints.getSubmissionDetails].flatMap((endpoint) => [
    row(endpoint, { ...members(200), classmate: 404 }, ({ submission }) => ({
      params: { id: submission.id },
    })),
    // Staff keep a dropped student's work, and the student loses it with the course.
    row(endpoint, { ...staff(200), student: 404, classmate: 404 }, ({ droppedSubmission }) => ({
      params: { id: droppedSubmission.id },
    })),
  ]),
  row(endpoints.runScratch, signedIn(200), () => ({ body: { code: '1 + 1' } })),
];
