import { endpoints } from '@docgrade/contract';
import { getSystemStatus } from '@docgrade/course';
import { type Route, route } from '../http/route.ts';

export const systemRoutes: Route[] = [
  route(endpoints.getSystemStatus, ({ store }) => getSystemStatus(store)),
];
