export { buildApp } from './build-app.ts';
export type { ApiSettings } from './dependencies.ts';
