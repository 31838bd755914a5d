import { IconSchool, IconWebhook } from '@tabler/icons-react';
import type { RouteObject } from 'react-router';
import { lazyRoute } from '../shell/lazy-route.ts';
import type { NavEntry } from '../shell/nav-entry.ts';

/** Pages under `/courses/:course/`, for the course's staff. */
export const courseRoutes: RouteObject[] = [
  lazyRoute('lms', 'CourseLmsPage', () => import('./course-lms-page.tsx')),
  lazyRoute('webhooks', 'WebhooksPage', () => import('./webhooks-page.tsx')),
  lazyRoute('webhooks/:webhookId', 'WebhookPage', () => import('./webhook-page.tsx')),
];
export const courseNav: NavEntry[] = [
  { label: 'LMS', path: 'lms', icon: IconSchool },
  { label: 'Webhooks', path: 'webhooks', icon: IconWebhook },
];

/** Pages under `/admin/`. */
export const adminRoutes: RouteObject[] = [
  lazyRoute('lms', 'AdminLmsPage', () => import('./admin-lms-page.tsx')),
];
export const adminNav: NavEntry[] = [{ label: 'LMS', path: 'lms', icon: IconSchool }];

/** Pages with a path of their own, no frame and no need of a session. The server keeps `/lti` for itself. */
export const standaloneRoutes: RouteObject[] = [
  lazyRoute('launch/:launchId', 'LaunchPage', () => import('./launch-page.tsx')),
];
