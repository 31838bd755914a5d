import type { RouteObject } from 'react-router';
import type { NavEntry } from '../shell/nav-entry.ts';

/** Pages under `/courses/:course/`, for the course's staff. */
export const courseRoutes: RouteObject[] = [];
export const courseNav: NavEntry[] = [];

/** Pages under `/admin/`. */
export const adminRoutes: RouteObject[] = [];
export const adminNav: NavEntry[] = [];

/** Pages with a path of their own, no frame and no need of a session. The server keeps `/lti` for itself. */
export const standaloneRoutes: RouteObject[] = [];
