import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { ROOT, readJson } from './project.js';

/** @type {{dependencies: Record<string, string>}} */
const { dependencies } = readJson('package.json');
const outdir = join(ROOT, 'dist', 'cli');

rmSync(outdir, { recursive: true, force: true });
await build({
  absWorkingDir: ROOT,
  entryPoints: ['apps/cli/src/main.ts'],
  outdir,
  bundle: true,
  // Each command loads only its own chunks, which keeps `docgrade inspect` quick.
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20.19',
  // The workspaces are inlined, because they are not published. The rest is installed as usual.
  external: Object.keys(dependencies),
}).catch(() => {
  // esbuild has printed the errors with their source lines.
  process.exitCode = 1;
});
