import { generateToolKey, HttpClient, LtiTool } from '@docgrade/lms';
import type { Store } from '../store/store.ts';
import { type KeySource, Vault, WrongKey } from './vault.ts';

const TOOL_KEY = 'lti-key';

/** What a process needs to talk to other systems. */
export class Integrations {
  readonly http: HttpClient;
  readonly vault: Vault;
  #lti: { sealedKey: string; tool: LtiTool } | null = null;

  /** @param allow The private hosts that may be called. */
  constructor(
    readonly store: Store,
    { allow, key }: { allow: string; key: KeySource },
  ) {
    this.http = new HttpClient({ allow });
    this.vault = new Vault(store, key);
  }

  /** Null while this process can open the secrets. Without them it still grades. */
  async findKeyProblem(): Promise<string | null> {
    return (await this.vault.hasWrongKey()) ? new WrongKey().message : null;
  }

  /** The first call in an installation makes its key pair. */
  async ltiTool(): Promise<LtiTool> {
    const secrets = this.store.db.sealedSecret;
    const stored = await secrets.findUnique({ where: { name: TOOL_KEY } });
    if (stored && stored.value === this.#lti?.sealedKey) return this.#lti.tool;
    const box = await this.vault.unlock();
    if (!stored) {
      const data = { name: TOOL_KEY, value: box.seal(await generateToolKey(), TOOL_KEY) };
      await secrets.createMany({ data, skipDuplicates: true });
      return this.ltiTool();
    }
    const tool = new LtiTool({ http: this.http, privateKey: box.open(stored.value, TOOL_KEY) });
    this.#lti = { sealedKey: stored.value, tool };
    return tool;
  }

  close(): Promise<void> {
    return this.http.close();
  }
}
