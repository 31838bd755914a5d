import { type Actor, createCourse, getImport, type Store, startImport } from '@docgrade/course';
import { packagePath } from '../package-root.ts';
import { readSources } from '../read-sources.ts';

export const EXAMPLE = { course: 'example', exercise: 'last-item', answer: 'last_item_answer.py' };

/** Queues the import, so that it is finished even if this process is stopped, and returns a way to wait for it. */
export async function addExampleCourse(
  store: Store,
  admin: Actor,
): Promise<(signal: AbortSignal) => Promise<unknown>> {
  const seat = await createCourse(store, admin, {
    slug: EXAMPLE.course,
    title: 'Example course',
    timeZone: 'UTC',
  });
  const files = await readSources([packagePath('examples', 'course')]);
  const id = await startImport(store, seat, files, { draft: false, dryRun: false });
  return (signal) => getImport(store, seat, id, { seconds: 120, signal });
}
