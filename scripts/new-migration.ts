import { execFile } from 'node:child_process';
import { mkdir, readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import pg from 'pg';
import { ROOT, toolPath } from './bootstrap/project.js';
import { startTestPostgres } from './machine/postgres.ts';

const MIGRATIONS = join(ROOT, 'prisma', 'migrations');

async function apply(url: string, names: string[]): Promise<void> {
  const client = new pg.Client(url);
  await client.connect();
  try {
    for (const name of names)
      await client.query(await readFile(join(MIGRATIONS, name, 'migration.sql'), 'utf8'));
  } finally {
    await client.end();
  }
}

/** The SQL that takes a database with these migrations to the schema. */
async function diffFrom(names: string[]): Promise<string> {
  const { url, stop } = await startTestPostgres();
  try {
    await apply(url, names);
    const args = ['migrate', 'diff', '--from-config-datasource', '--to-schema', 'prisma/schema', '--script'];
    const env = { ...process.env, DOCGRADE_SCRATCH_DATABASE_URL: url, CHECKPOINT_DISABLE: '1' };
    const { stdout } = await promisify(execFile)(process.execPath, [toolPath('prisma'), ...args], {
      cwd: ROOT,
      env,
    });
    return stdout.trim();
  } finally {
    await stop();
  }
}

const [name = ''] = process.argv.slice(2);
if (!/^[a-z0-9_-]+$/.test(name)) {
  console.error('Name the migration in lower case, such as: npm run migration -- add_extensions');
  process.exit(2);
}

await mkdir(MIGRATIONS, { recursive: true });
const existing = (await readdir(MIGRATIONS)).filter((folder) => /^\d+_/.test(folder)).sort();
const sql = await diffFrom(existing);
if (sql.includes(';')) {
  const number = Number.parseInt(existing.at(-1) ?? '0', 10) + 1;
  const folder = join(MIGRATIONS, `${String(number).padStart(4, '0')}_${name}`);
  await mkdir(folder);
  await writeFile(join(folder, 'migration.sql'), `${sql}\n`);
  console.log(`Wrote ${join(folder, 'migration.sql')}. Read it before you commit it.`);
} else {
  console.log('The migrations already match the schema.');
}
