import type { z } from 'zod';
import { Prisma } from '../generated/client.ts';
import type { Reader } from './store.ts';

type Query<T> = (text: TemplateStringsArray, ...values: unknown[]) => Promise<T>;

/** A tag for raw SQL. Nothing checks such a query against the schema, so each row is parsed: a lost column throws. */
export function rawRows<Row>(store: Pick<Reader, 'db'>, row: z.ZodType<Row>): Query<Row[]> {
  return async (text, ...values) => {
    const rows = await store.db.$queryRaw<unknown[]>(Prisma.sql(text, ...values));
    return rows.map((one) => parseRow(row, one));
  };
}

/** For a query that always gives one row. */
export function rawRow<Row>(store: Pick<Reader, 'db'>, row: z.ZodType<Row>): Query<Row> {
  return async (text, ...values) => {
    const [one] = await rawRows(store, row)(text, ...values);
    if (one === undefined) throw new Error('A query that always gives a row gave none.');
    return one;
  };
}

/** Not a `ZodError`, which could be taken for a fault in the request. */
function parseRow<Row>(schema: z.ZodType<Row>, row: unknown): Row {
  const parsed = schema.safeParse(row);
  if (parsed.success) return parsed.data;
  const faults = parsed.error.issues.map(({ path, message }) => `${path.join('.')}: ${message}`);
  throw new Error(`A row of the database is not as its query expects. ${faults.join('; ')}`);
}
