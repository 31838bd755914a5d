import { endpoints } from '@docgrade/contract';
import { addMember } from '@docgrade/course';
import { type Route, route } from '../http/route.ts';

export const memberRoutes: Route[] = [
  route(endpoints.addMember, ({ store, seat, body }) => addMember(store, seat, body)),
];
