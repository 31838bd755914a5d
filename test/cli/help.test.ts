import { expect, test } from 'vitest';
import { scratchFolder } from '../package/user-shell.ts';
import { openTerminal } from './terminal.ts';

const scratch = scratchFolder(0o700);

test('every command has help, and all but the servers have --json', async () => {
  const { run } = openTerminal(scratch);
  const listing = (await run(['--help'])).stdout.split('Commands:')[1];
  const commands = [...listing.matchAll(/^ {2}([a-z-]+)/gm)]
    .map(([, name]) => name)
    .filter((name) => name !== 'help');
  const withoutJson = [];
  for (const name of commands) {
    const { code, stdout } = await run([name, '--help']);
    expect([name, code, stdout.startsWith(`Usage: docgrade ${name}`)]).toEqual([name, 0, true]);
    if (!stdout.includes('--json')) withoutJson.push(name);
  }
  expect(withoutJson).toEqual(['serve', 'api', 'worker']);
});
