import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const COMMAND = fileURLToPath(new URL('../../bin/docgrade.js', import.meta.url));

/** A person's home folder, in which they run the built command. */
export function openTerminal(parent: string, env: Record<string, string> = {}) {
  const home = mkdtempSync(join(parent, 'home-'));
  return {
    home,
    run: (args: string[], { input = '', folder = '.' } = {}) =>
      new Promise<{ code: unknown; stdout: string; stderr: string }>((resolve) => {
        const options = { cwd: join(home, folder), env: { HOME: home, NO_COLOR: '1', ...env } };
        const child = execFile(process.execPath, [COMMAND, ...args], options, (error, stdout, stderr) =>
          resolve({ code: error?.code ?? 0, stdout, stderr }),
        );
        child.stdin?.on('error', () => {}).end(input);
      }),
    read: (path: string) => readFileSync(join(home, path), 'utf8'),
    write(path: string, content: string) {
      mkdirSync(dirname(join(home, path)), { recursive: true });
      writeFileSync(join(home, path), content);
    },
  };
}
