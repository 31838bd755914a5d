import { endpoints } from '@docgrade/contract';
import {
  applyRegrade,
  discardRegrade,
  getRegrade,
  getReread,
  listOutdatedExercises,
  listRegrades,
  startRegrade,
  startReread,
} from '@docgrade/course';
import { type Route, route } from '../http/route.ts';
import { requireRoom } from '../http/waits.ts';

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
  route(endpoints.listOutdatedExercises, ({ store, seat }) => listOutdatedExercises(store, seat)),
  route(endpoints.startReread, async ({ store, seat, wait }) =>
    getReread(store, seat, await startReread(store, seat), wait(0)),
  ),
  route(endpoints.getReread, ({ store, seat, params, query, wait }) =>
    getReread(store, seat, params.rereadId, requireRoom(wait(query.wait))),
  ),
];
