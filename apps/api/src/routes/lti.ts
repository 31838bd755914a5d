import type { Integrations } from '@docgrade/course';
import type { Route } from '../http/route.ts';

export function ltiRoutes(_integrations: Integrations): Route[] {
  return [];
}
