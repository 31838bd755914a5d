import type { AuditEntry, Page, PageQuery } from '@docgrade/contract';
import type { Seat } from '../courses/seat.ts';
import { badCursor, pageOf } from '../store/page.ts';
import type { Store } from '../store/store.ts';

export interface AuditQuery extends PageQuery {
  action?: string | undefined;
  userId?: string | undefined;
}

export async function listAudit(store: Store, seat: Seat, query: AuditQuery): Promise<Page<AuditEntry>> {
  const { cursor = null, action = '', userId = null } = query;
  if (cursor !== null && !/^\d{1,18}$/.test(cursor)) throw badCursor();
  const rows = await store.db.$queryRaw<(Omit<AuditEntry, 'at'> & { at: Date })[]>`
    SELECT a.id::text, a.at, a.action, a.summary, a.details,
      (SELECT json_build_object('userId', u.id, 'name', u.name) FROM "User" u WHERE u.id = a."actorId") AS actor
    FROM "AuditEntry" a
    WHERE a."courseId" = ${seat.course.id}::uuid AND (${cursor}::bigint IS NULL OR a.id < ${cursor}::bigint)
      AND ${action} IN ('', a.action, split_part(a.action, '.', 1))
      AND (${userId}::uuid IS NULL OR ${userId}::uuid IN (a."userId", a."actorId"))
    ORDER BY a.id DESC LIMIT ${query.limit + 1}`;
  const entries = rows.map((row) => ({ ...row, at: row.at.toISOString() }));
  return pageOf(entries, query, (entry) => entry.id);
}
