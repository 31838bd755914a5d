import { InputError, idSchema, type Page, type PageQuery } from '@docgrade/contract';

export function badCursor(): InputError {
  return new InputError('bad-cursor', 'The cursor is not the `nextCursor` of an earlier page.', 400);
}

/** The id that a page starts after. */
export function cursorId({ cursor }: PageQuery): string | undefined {
  if (cursor !== undefined && !idSchema.safeParse(cursor).success) throw badCursor();
  return cursor;
}

/** @param rows Up to `limit + 1` rows; the extra one shows that another page follows. */
export function pageOf<T>(rows: T[], { limit }: PageQuery, cursorOf: (row: T) => string): Page<T> {
  const items = rows.slice(0, limit);
  const last = items.at(-1);
  return { items, nextCursor: rows.length > limit && last ? cursorOf(last) : null };
}

export function wholeList<T>(items: T[]): Page<T> {
  return { items, nextCursor: null };
}
