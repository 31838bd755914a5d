import { hkdfSync } from 'node:crypto';
import { Refusal } from '@docgrade/contract';
import { SecretBox } from '@docgrade/lms';
import { lockName } from '../store/locks.ts';
import { type Reader, type Store, transact } from '../store/store.ts';

/** Where this process has the key to the secrets at rest. */
export interface KeySource {
  find(): Promise<string | null>;
  /** Makes one and keeps it. */
  create(): Promise<string>;
}

const KEY_CHECK = 'key-check';

export class WrongKey extends Refusal {
  constructor() {
    super(
      503,
      'wrong-secret-key',
      "A docgrade process lacks the key that this database's secrets are encrypted with, so it cannot serve webhooks or LTI. The operator must give every process the same DOCGRADE_SECRET_KEY: the value that was set before, or the text of the file secret-key in the first data folder.",
    );
  }
}

function boxOf(key: string): SecretBox {
  return new SecretBox(new Uint8Array(hkdfSync('sha256', key, '', 'docgrade secrets at rest', 32)));
}

/** The key is made when the first secret is stored, and the database then accepts no other. */
export class Vault {
  constructor(
    private readonly store: Store,
    private readonly source: KeySource,
  ) {}

  /** @throws WrongKey */
  async unlock(): Promise<SecretBox> {
    return (await this.#find(this.store)) ?? (await this.#establish());
  }

  async hasWrongKey(): Promise<boolean> {
    try {
      await this.#find(this.store);
      return false;
    } catch (error) {
      if (error instanceof WrongKey) return true;
      throw error;
    }
  }

  async #find(reader: Reader): Promise<SecretBox | null> {
    const check = await reader.db.sealedSecret.findUnique({ where: { name: KEY_CHECK } });
    if (!check) return null;
    const key = await this.source.find();
    if (!key) throw new WrongKey();
    const box = boxOf(key);
    try {
      box.open(check.value, KEY_CHECK);
    } catch {
      throw new WrongKey();
    }
    return box;
  }

  #establish(): Promise<SecretBox> {
    return transact(this.store, async (tx) => {
      await lockName(tx, KEY_CHECK);
      const found = await this.#find(tx);
      if (found) return found;
      const box = boxOf((await this.source.find()) ?? (await this.source.create()));
      await tx.db.sealedSecret.create({ data: { name: KEY_CHECK, value: box.seal(KEY_CHECK, KEY_CHECK) } });
      return box;
    });
  }
}
