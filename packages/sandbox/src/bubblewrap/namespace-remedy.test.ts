import { expect, test } from 'vitest';
import { namespaceRemedy } from './namespace-remedy.ts';

test.each([
  [
    'kernel.apparmor_restrict_unprivileged_userns',
    '1',
    'profile bwrap /usr/bin/bwrap flags=(unconfined) { userns, }',
  ],
  ['kernel.unprivileged_userns_clone', '0', 'sysctl -w kernel.unprivileged_userns_clone=1'],
  ['user.max_user_namespaces', '0', 'sysctl -w user.max_user_namespaces='],
  ['user.max_user_namespaces', '100', 'A container'],
])('%s=%s has its own remedy', (setting, value, remedy) => {
  expect(namespaceRemedy('/usr/bin/bwrap', (name) => (name === setting ? value : undefined))).toContain(
    remedy,
  );
});
