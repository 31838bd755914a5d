export { type EmbeddedPostgres, findRunningPostgres, startEmbeddedPostgres } from './embedded.ts';
