import { Readable } from 'node:stream';
import { endpoints } from '@docgrade/contract';
import {
  exportGrades,
  exportSubmissions,
  getGrade,
  getGradebook,
  listAudit,
  setOverride,
} from '@docgrade/course';
import { type Download, type Route, route } from '../http/route.ts';

const CSV = 'text/csv; charset=utf-8';
const XLSX = 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet';

function download(fileName: string, contentType: string, bytes: AsyncIterable<Uint8Array>): Download {
  return { fileName, contentType, content: Readable.from(bytes, { objectMode: false }) };
}

export const gradebookRoutes: Route[] = [
  route(endpoints.getGradebook, ({ store, seat, query }) => getGradebook(store, seat, query)),
  route(endpoints.exportGradebook, async ({ store, seat, query }) => {
    const suffix = query.format === 'plain' ? '' : `-${query.format}`;
    return download(`${seat.course.slug}-grades${suffix}.csv`, CSV, await exportGrades(store, seat, query));
  }),
  route(endpoints.exportWorkbook, async ({ store, seat, query }) => {
    const bytes = await exportGrades(store, seat, { ...query, format: 'xlsx' });
    return download(`${seat.course.slug}-grades.xlsx`, XLSX, bytes);
  }),
  route(endpoints.exportSubmissions, async ({ store, seat, query }) => {
    const bytes = await exportSubmissions(store, seat, query);
    return download(`${seat.course.slug}-submissions.zip`, 'application/zip', bytes);
  }),
  route(endpoints.getGrade, ({ store, seat, params }) => getGrade(store, seat, params.slug, params.userId)),
  route(endpoints.setOverride, ({ store, seat, params, body }) => setOverride(store, seat, params, body)),
  route(endpoints.listAudit, ({ store, seat, query }) => listAudit(store, seat, query)),
];
