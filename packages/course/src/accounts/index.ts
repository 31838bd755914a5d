export type { Actor } from './actor.ts';
export { ensureFirstAdmin } from './first-admin.ts';
export { createToken, findActorByToken, newToken } from './tokens.ts';
