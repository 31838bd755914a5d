export { listAudit } from '../audit/list-audit.ts';
export { getGrade } from '../grades/grade-view.ts';
export { setOverride } from '../grades/overrides.ts';
export { exportGrades } from './export-grades.ts';
export { exportSubmissions } from './export-submissions.ts';
export { getGradebook } from './gradebook.ts';
