import { mkdtemp, readFile, rm, symlink } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** The `docgrade` command as the sources are now, in a folder of its own. It starts far sooner than under tsx. */
export async function bundleCommand() {
  const folder = await mkdtemp(join(tmpdir(), 'docgrade-bundle-'));
  for (const name of ['docker', 'examples', 'node_modules', 'package.json', 'prisma'])
    await symlink(join(ROOT, name), join(folder, name));
  const { dependencies } = JSON.parse(await readFile(join(ROOT, 'package.json'), 'utf8'));
  await build({
    entryPoints: [join(ROOT, 'apps/cli/src/main.ts')],
    outdir: join(folder, 'cli'),
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    external: Object.keys(dependencies),
  });
  return { main: join(folder, 'cli', 'main.js'), remove: () => rm(folder, { recursive: true }) };
}
