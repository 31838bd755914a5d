import { type ImportStatus, importReportSchema, notFound, type SourceFile } from '@docgrade/contract';
import { readChapters } from '@docgrade/exercise';
import type { Seat } from '../accounts/seat.ts';
import { startTask, waitForTask } from '../jobs/tasks.ts';
import type { Wait } from '../store/signals.ts';
import type { Store } from '../store/store.ts';

export interface ImportOptions {
  draft: boolean;
  dryRun: boolean;
  title?: string | undefined;
}

/** Reads the files at once, so that unusable ones are refused, and leaves running them to a worker. */
export function startImport(
  store: Store,
  seat: Seat,
  files: SourceFile[],
  options: ImportOptions,
): Promise<string> {
  const { chapters, warnings } = readChapters(files, { title: options.title });
  const { draft, dryRun } = options;
  return startTask(store, seat.actor.userId, {
    kind: 'import',
    courseId: seat.course.id,
    chapters,
    warnings,
    draft,
    dryRun,
  });
}

export async function getImport(store: Store, seat: Seat, id: string, wait: Wait): Promise<ImportStatus> {
  if ((await store.db.task.count({ where: { id, courseId: seat.course.id } })) === 0) {
    throw notFound('such import. An import is kept for a day');
  }
  const { status, done, total, output, error } = await waitForTask(store, id, wait);
  return {
    id,
    status: status === 'queued' && total > 0 ? 'running' : status,
    progress: { done, total },
    report: output === null ? null : importReportSchema.parse(JSON.parse(output)),
    error,
  };
}
