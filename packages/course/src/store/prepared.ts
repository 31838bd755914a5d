import { Prisma } from '../generated/client.ts';

const MARK = '/* prepared */';

/**
 * Opens a statement that runs for every upload, which Postgres would spend longer planning than running.
 * Its text must be one of a few, as each connection keeps them all.
 */
export const PREPARED = Prisma.raw(MARK);

/** For Prisma's adapter. An empty name leaves a statement to be planned anew for its values. */
export function statementNamer(): (query: { sql: string }) => string {
  const names = new Map<string, string>();
  return ({ sql }) => {
    if (!sql.includes(MARK)) return '';
    if (!names.has(sql)) names.set(sql, `docgrade_${names.size}`);
    return names.get(sql) ?? '';
  };
}

/** `= ANY` of a list whose length the planner cannot see. It would else prefer a new plan for each length. */
export function anyOf(values: string[], type: 'uuid' | 'text'): Prisma.Sql {
  return Prisma.sql`ANY((SELECT ${values}::${Prisma.raw(type)}[])::${Prisma.raw(type)}[])`;
}
