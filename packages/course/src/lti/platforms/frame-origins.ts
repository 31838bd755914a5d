import type { LtiLaunch } from '@docgrade/lms';
import type { LtiPlatform } from '../../generated/client.ts';
import type { Reader } from '../../store/store.ts';

/** They all go into a header of every page. */
const MAX_LEARNT_ORIGINS = 20;

export function originsOf(urls: (string | null)[]): string[] {
  const origins = urls.flatMap((url) => (url && URL.canParse(url) ? new URL(url).origin : []));
  return [...new Set(origins)].filter((origin) => origin.startsWith('http'));
}

/** The sites that may show the dashboard in a frame. */
export async function listFrameOrigins(store: Reader): Promise<string[]> {
  const platforms = await store.db.ltiPlatform.findMany({ select: { origins: true } });
  return [...new Set(platforms.flatMap(({ origins }) => origins))];
}

/** Hosted Canvas names a school's own address nowhere but in its signed launches. */
export async function learnOrigins(store: Reader, platform: LtiPlatform, launch: LtiLaunch): Promise<void> {
  const returnUrl = launch.type === 'deep-linking' ? launch.deepLink.returnUrl : null;
  const named = originsOf([returnUrl, launch.lineItemsUrl, launch.membersUrl]);
  const fresh = named.filter((origin) => !platform.origins.includes(origin));
  if (fresh.length === 0 || platform.origins.length >= MAX_LEARNT_ORIGINS) return;
  const origins = [...platform.origins, ...fresh];
  await store.db.ltiPlatform.updateMany({ where: { id: platform.id }, data: { origins } });
}
