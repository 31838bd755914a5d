import { endpoints, endpointUrl, Refusal } from '@docgrade/contract';
import { getImport, startImport } from '@docgrade/course';
import { Pending, type Route, route } from '../http/route.ts';
import { readFiles } from '../http/uploads.ts';

const IMPORT_UPLOAD = { files: 2_000, bytes: 32 * 2 ** 20 };

export const importRoutes: Route[] = [
  route(endpoints.importChapters, async ({ store, seat, params, query, request, wait }) => {
    const importId = await startImport(store, seat, await readFiles(request, IMPORT_UPLOAD), query);
    const status = await getImport(store, seat, importId, wait(query.wait));
    if (status.error !== null) throw new Refusal(503, 'import-failed', status.error, 5);
    return (
      status.report ??
      new Pending(status, endpointUrl(endpoints.getImport, { params: { ...params, importId } }))
    );
  }),
  route(endpoints.getImport, ({ store, seat, params, query, wait }) =>
    getImport(store, seat, params.importId, wait(query.wait)),
  ),
];
