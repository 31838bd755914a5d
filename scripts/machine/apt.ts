import { capture, findCommand, isRoot } from './commands.ts';

const WAIT_FOR_LOCK = ['-o', 'DPkg::Lock::Timeout=600'];

/**
 * As root on an apt system, installs each package whose check finds nothing. A failure is only shown:
 * it must not hold back the other packages, and whatever needs this one reports the gap.
 */
export async function ensurePackages(checks: Record<string, () => unknown>): Promise<void> {
  if (!isRoot || !findCommand('apt-get')) return;
  const apt = (...args: string[]) =>
    capture('apt-get', [...WAIT_FOR_LOCK, ...args]).catch((error: Error) =>
      console.warn(error.message.trim()),
    );
  let updated: Promise<unknown> | undefined;
  for (const [name, isPresent] of Object.entries(checks)) {
    if (await isPresent()) continue;
    console.log(`Installing ${name} with apt`);
    updated ??= apt('update');
    await updated;
    await apt('install', '-y', '--no-install-recommends', name);
  }
}

/** The mirror that this machine takes Debian's main archive from. */
export async function getDebianMirror(): Promise<string> {
  const list = () => capture('apt-get', ['indextargets', '--format', '$(REPO_URI)', 'Label: Debian']);
  const listed = (await list()) || (await capture('apt-get', [...WAIT_FOR_LOCK, 'update']).then(list));
  const [mirror] = listed.split('\n');
  if (!mirror) throw new Error("apt's sources name no Debian mirror to build the base image from");
  return mirror;
}
