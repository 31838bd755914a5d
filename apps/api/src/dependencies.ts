import type { Integrations, Store } from '@docgrade/course';

export interface ApiSettings {
  /** Where people reach the service, without a final slash. With port 0 it is known only once listening. */
  publicUrl(): string;
  uploadBytes: number;
  scratchRunsPerMinute: number;
}

export interface Dependencies {
  store: Store;
  integrations: Integrations;
  settings: ApiSettings;
  version: string;
  /** The built dashboard. */
  webDir: string;
}
