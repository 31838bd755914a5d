import { findRunningPostgres, startEmbeddedPostgres } from '../postgres/index.ts';
import type { Settings } from '../settings.ts';

export interface Database {
  url: string;
  close(): Promise<void>;
}

/**
 * The external database, or else the embedded one.
 * @param join Whether an embedded one that another docgrade runs will do.
 */
export async function openDatabase(
  { databaseUrl, dataDir }: Settings,
  { join, report }: { join: boolean; report(line: string): void },
): Promise<Database> {
  const running = databaseUrl ?? (join ? await findRunningPostgres(dataDir) : null);
  if (running) return { url: running, close: async () => {} };
  const { url, stop } = await startEmbeddedPostgres({ dataDir, report });
  return { url, close: stop };
}
