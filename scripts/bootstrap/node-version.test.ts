import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';

function runAs(version, script) {
  const pretend = `data:text/javascript,Object.defineProperty(process.versions,'node',{value:'${version}'})`;
  return spawnSync(process.execPath, ['--import', pretend, script], { encoding: 'utf8' });
}

test.each([
  ['18.20.4', 'scripts/run.js'],
  ['20.18.3', 'bin/docgrade.js'],
  ['22.11.0', 'bin/docgrade.js'],
])('Node %s is turned away by %s with the version that is needed', (version, script) => {
  const { status, stderr } = runAs(version, script);
  expect(stderr).toContain(`needs Node.js 20.19, or 22.12 or later, and this is ${version}`);
  expect(status).toBe(1);
});

test.each(['20.19.0', '22.12.0', '24.0.0'])('Node %s is accepted', (version) => {
  expect(runAs(version, 'bin/node-version.js').status).toBe(0);
});
