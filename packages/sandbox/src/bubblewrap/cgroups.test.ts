import { expect, test } from 'vitest';
import { locateCgroupHome } from './cgroups.ts';

test.each([
  ['8:pids:/\n4:memory:/service\n0::/\n', 1, '/sys/fs/cgroup/memory/service'],
  ['0::/system.slice/docgrade.service/main\n', 2, '/sys/fs/cgroup/system.slice/docgrade.service'],
  ['0::/\n', 2, '/sys/fs/cgroup/'],
])('a process in %j keeps its sandboxes in version %i at %s', (membership, version, folder) => {
  expect(locateCgroupHome(membership)).toEqual({ version, folder });
});
