export { type OpenSandboxesOptions, openSandboxes } from './open-sandboxes.ts';
export type { OpenSandboxes } from './pooled-sandboxes.ts';
export { readSandboxSettings, type SandboxSettings, sandboxSettingsSchema } from './settings.ts';
