import { existsSync, readFileSync } from 'node:fs';

function readSysctl(name: string): string | undefined {
  const path = `/proc/sys/${name.replaceAll('.', '/')}`;
  return existsSync(path) ? readFileSync(path, 'utf8').trim() : undefined;
}

/** What to do when the host refuses bubblewrap its namespaces. */
export function namespaceRemedy(bwrap: string, sysctl = readSysctl): string {
  if (sysctl('kernel.apparmor_restrict_unprivileged_userns') === '1') {
    const profile = `abi <abi/4.0>, profile bwrap ${bwrap} flags=(unconfined) { userns, }`;
    const file = '/etc/apparmor.d/bwrap';
    return `Ubuntu restricts user namespaces. Allow them to bubblewrap: echo '${profile}' | sudo tee ${file} && sudo apparmor_parser -r ${file}`;
  }
  if (sysctl('kernel.unprivileged_userns_clone') === '0') {
    return 'User namespaces are off. Run: sudo sysctl -w kernel.unprivileged_userns_clone=1';
  }
  if (sysctl('user.max_user_namespaces') === '0') {
    return 'User namespaces are off. Run: sudo sysctl -w user.max_user_namespaces=15000';
  }
  return 'A container or a hardened service usually forbids namespaces. Run docgrade on the host, or set DOCKER_HOST to a Docker engine.';
}
