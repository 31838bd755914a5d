import { capture, findCommand, isRoot } from './commands.ts';

const WAIT_FOR_LOCK = ['-o', 'DPkg::Lock::Timeout=600'];

const canUseApt = () => isRoot && findCommand('apt-get') !== undefined;

/** Installs what it can. What is still missing afterwards is reported by whatever needs it. */
export async function installPackages(names: string[]): Promise<void> {
  if (names.length === 0 || !canUseApt()) return;
  console.log(`Installing with apt: ${names.join(', ')}`);
  const warn = (error: Error) => console.warn(error.message.trim());
  await capture('apt-get', [...WAIT_FOR_LOCK, 'update']).catch(warn);
  // One at a time, so that a name which this distribution lacks does not hold back the rest.
  for (const name of names) {
    await capture('apt-get', [...WAIT_FOR_LOCK, 'install', '-y', '--no-install-recommends', name]).catch(
      warn,
    );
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
