export { exportGrades } from './export-grades.ts';
export { exportSubmissions } from './export-submissions.ts';
export { getGradebook } from './gradebook.ts';
export { listAudit } from './list-audit.ts';
