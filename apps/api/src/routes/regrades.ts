import { endpoints } from '@docgrade/contract';
import { applyRegrade, discardRegrade, getRegrade, listRegrades, startRegrade } from '@docgrade/course';
import { type Route, route } from '../http/route.ts';

export const regradeRoutes: Route[] = [
  route(endpoints.startRegrade, async ({ store, seat, body, wait }) =>
    getRegrade(store, seat, await startRegrade(store, seat, body), wait(0)),
  ),
  route(endpoints.listRegrades, ({ store, seat, query }) => listRegrades(store, seat, query)),
  route(endpoints.getRegrade, ({ store, seat, params, query, wait }) =>
    getRegrade(store, seat, params.regradeId, wait(query.wait)),
  ),
  route(endpoints.applyRegrade, async ({ store, seat, params, wait }) => {
    await applyRegrade(store, seat, params.regradeId);
    return getRegrade(store, seat, params.regradeId, wait(0));
  }),
  route(endpoints.discardRegrade, ({ store, seat, params }) => discardRegrade(store, seat, params.regradeId)),
];
