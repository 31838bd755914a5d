import type { Reader } from '../store/store.ts';

/** The sites that may show the dashboard in a frame. */
export async function listFrameOrigins(store: Reader): Promise<string[]> {
  const platforms = await store.db.ltiPlatform.findMany({ select: { origins: true } });
  return [...new Set(platforms.flatMap(({ origins }) => origins))];
}
