import { endpoints } from '@docgrade/contract';
import { createToken } from '@docgrade/course';
import { type Route, route } from '../http/route.ts';

export const accountRoutes: Route[] = [
  route(endpoints.createToken, ({ store, actor, params, body }) =>
    createToken(store, actor, params.userId, body.name),
  ),
];
