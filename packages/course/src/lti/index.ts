export { listFrameOrigins } from './frame-origins.ts';
