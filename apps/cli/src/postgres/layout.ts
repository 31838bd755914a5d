import { join, resolve } from 'node:path';

export type Layout = ReturnType<typeof layoutOf>;

/** Where the embedded database keeps what. All but `cluster` belongs to the user who runs docgrade. */
export function layoutOf(dataDir: string) {
  const home = resolve(dataDir, 'postgres');
  return {
    home,
    cluster: join(home, 'data'),
    password: join(home, 'password'),
    url: join(home, 'url'),
    log: join(home, 'postgres.log'),
  };
}
