import { type LtiRegistration, Refusal } from '@docgrade/contract';
import type { Actor } from '../../accounts/actor.ts';
import { newSecret } from '../../accounts/secret.ts';
import { later } from '../../integrations/back-off.ts';
import type { Integrations } from '../../integrations/integrations.ts';
import { sha256 } from '../../store/hash.ts';
import { savePlatform } from './platforms.ts';
import { toolUrls } from './tool-urls.ts';

const LIFETIME_MS = 7 * 86_400_000;

export async function createLtiInvitation(
  integrations: Integrations,
  actor: Actor,
  publicUrl: string,
): Promise<{ url: string; expiresAt: string }> {
  const { store } = integrations;
  // A fault with the key is for this admin to see, and not for the LMS's.
  await integrations.ltiTool();
  const token = newSecret();
  const expiresAt = later(store.now(), LIFETIME_MS);
  await store.db.ltiInvitation.create({ data: { hash: sha256(token), issuedById: actor.userId, expiresAt } });
  return { url: `${publicUrl}/lti/register/${token}`, expiresAt: expiresAt.toISOString() };
}

/** Dynamic Registration. The invitation is taken first, so that two tries cannot share it, and a failure gives it back. */
export async function registerByInvitation(
  integrations: Integrations,
  { token, query }: { token: string; query: unknown },
  publicUrl: string,
): Promise<LtiRegistration & { product: string | null }> {
  const { store } = integrations;
  const where = { hash: sha256(token), expiresAt: { gt: store.now() } };
  const invitation = await store.db.ltiInvitation.findFirst({ where });
  const isTaken =
    invitation &&
    (await store.db.user.count({ where: { id: invitation.issuedById, isAdmin: true } })) > 0 &&
    (await store.db.ltiInvitation.deleteMany({ where })).count > 0;
  if (!isTaken) {
    throw new Refusal(
      410,
      'link-gone',
      "This registration link has been used, has expired or is incomplete. Ask docgrade's admin for a new one.",
    );
  }
  try {
    const { platform, product } = await (await integrations.ltiTool()).register(query, toolUrls(publicUrl));
    const saved = await savePlatform(
      integrations,
      { userId: invitation.issuedById },
      { ...platform, origins: [] },
    );
    return { ...saved, product };
  } catch (error) {
    await store.db.ltiInvitation.create({ data: invitation });
    throw error;
  }
}
