import pg from 'pg';
import { LEDGER_TABLE } from '../store/migrations.ts';
import type { Table } from './format.ts';

export const quote = pg.escapeIdentifier;

/** BullMQ's tables are in another schema. They are left out, as the sweep rebuilds them from `Job`. */
const SCHEMA = '(SELECT oid FROM pg_namespace WHERE nspname = current_schema())';
/** Leaves out what belongs to an extension, a table's columns or another object. */
const standsAlone = (oid: string): string =>
  `NOT EXISTS (SELECT FROM pg_depend WHERE objid = ${oid} AND objsubid = 0 AND deptype IN ('e', 'i', 'a'))`;

export interface SchemaObject {
  /** As `DROP` calls it. */
  kind: string;
  name: string;
  /** Quoted, and for a function with its arguments. */
  identity: string;
}

/** All but the ledger of migrations. */
export async function listTables(client: pg.Client): Promise<Table[]> {
  const { rows } = await client.query<Table>(
    `SELECT relname AS table, ARRAY(
       SELECT attname::text FROM pg_attribute
       WHERE attrelid = c.oid AND attnum > 0 AND NOT attisdropped AND attgenerated = '' ORDER BY attnum) AS columns
     FROM pg_class c
     WHERE relnamespace = ${SCHEMA} AND relkind = 'r' AND relname <> $1
       AND NOT EXISTS (SELECT FROM pg_depend WHERE objid = c.oid AND deptype = 'e')
     ORDER BY relname`,
    [LEDGER_TABLE],
  );
  return rows;
}

export function columnsOf({ table, columns }: Table): string {
  return `${quote(table)} (${columns.map(quote).join(', ')})`;
}

/** The last value of each sequence that has given one. */
export async function readSequences(client: pg.Client): Promise<Record<string, string>> {
  const { rows } = await client.query<{ name: string; value: string }>(
    `SELECT sequencename AS name, last_value::text AS value FROM pg_sequences
     WHERE schemaname = current_schema() AND last_value IS NOT NULL ORDER BY name`,
  );
  return Object.fromEntries(rows.map(({ name, value }) => [name, value]));
}

export async function listObjects(client: pg.Client): Promise<SchemaObject[]> {
  const { rows } = await client.query<SchemaObject>(
    `SELECT CASE relkind WHEN 'v' THEN 'VIEW' WHEN 'm' THEN 'MATERIALIZED VIEW' WHEN 'S' THEN 'SEQUENCE' ELSE 'TABLE' END
       AS kind, relname AS name, oid::regclass::text AS identity
     FROM pg_class c
     WHERE relnamespace = ${SCHEMA} AND relkind IN ('r', 'p', 'v', 'm', 'S') AND ${standsAlone('c.oid')}
     UNION ALL SELECT 'ROUTINE', proname, oid::regprocedure::text FROM pg_proc p
     WHERE pronamespace = ${SCHEMA} AND ${standsAlone('p.oid')}
     UNION ALL SELECT 'TYPE', typname, oid::regtype::text FROM pg_type t
     WHERE typnamespace = ${SCHEMA} AND ${standsAlone('t.oid')}`,
  );
  return rows;
}

export async function listForeignKeys(
  client: pg.Client,
): Promise<{ table: string; name: string; definition: string }[]> {
  const { rows } = await client.query(
    `SELECT relname AS table, conname AS name, pg_get_constraintdef(k.oid) AS definition
     FROM pg_constraint k JOIN pg_class c ON c.oid = conrelid WHERE connamespace = ${SCHEMA} AND contype = 'f'`,
  );
  return rows;
}
