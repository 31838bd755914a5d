import { Refusal } from '@docgrade/contract';
import type { Actor } from '../accounts/actor.ts';
import { audit } from '../audit/audit.ts';
import { transact } from '../store/store.ts';
import type { Integrations } from './integrations.ts';

/** The way on after the key is lost. Registrations, linked accounts and waiting deliveries stay. */
export async function resetSecrets({ store, vault }: Integrations, actor: Actor): Promise<void> {
  if (!(await vault.hasWrongKey())) {
    throw new Refusal(409, 'key-not-lost', 'This process has the right key, so nothing was reset.');
  }
  await transact(store, async (tx) => {
    await tx.db.sealedSecret.deleteMany();
    const disabledReason = 'The key to its secret was lost. Rotate the secret, then turn it on.';
    await tx.db.webhookEndpoint.updateMany({
      data: { secret: null, previousSecret: null, previousExpiresAt: null, disabledReason },
    });
    const summary = 'Gave up the secrets that were encrypted with a lost key';
    await audit(tx, { actor, course: null }, { action: 'secrets.reset', summary });
  });
}
