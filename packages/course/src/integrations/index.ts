export { Integrations } from './integrations.ts';
export { resetSecrets } from './reset-secrets.ts';
export type { KeySource } from './vault.ts';
