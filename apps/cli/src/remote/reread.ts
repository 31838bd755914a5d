import { type Client, endpoints, InputError, type RereadReport } from '@docgrade/contract';
import { plainText } from '../terminal/index.ts';
import { follow } from './follow.ts';

/** Has the service read again the exercises that an earlier release imported, and waits for it. */
export async function reread(call: Client, course: string): Promise<RereadReport> {
  const first = await call(endpoints.startReread, { params: { course } });
  const { report, error } = await follow(
    first,
    (query) => call(endpoints.getReread, { params: { course, rereadId: first.id }, query }),
    ({ status, progress }) =>
      status === 'done' || status === 'error' ? null : `Reading ${progress.done} of ${progress.total}`,
  );
  if (!report) throw new InputError('reread-failed', error ?? 'The exercises could not be read again.');
  return report;
}

export function formatReread({ exercises }: RereadReport): string {
  if (exercises.length === 0) return 'Every exercise was read by this release already.';
  const lines = exercises.flatMap(({ slug, version, warnings, importAgain }) => [
    `${slug}: version ${version}`,
    ...(importAgain ? [`  Needs its file: ${importAgain}`] : []),
    ...warnings.map((warning) => `  ${warning}`),
  ]);
  return lines.map(plainText).join('\n');
}
