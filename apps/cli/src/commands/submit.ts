import { randomUUID } from 'node:crypto';
import { basename, dirname, relative, resolve, sep } from 'node:path';
import { type Client, endpoints, type Submission } from '@docgrade/contract';
import { decodeText } from '@docgrade/exercise';
import type { Command } from 'commander';
import { readBytes } from '../read-sources.ts';
import { connect, type RemoteOptions, remoteCommand } from '../remote/connect.ts';
import { findExercise } from '../remote/find-exercise.ts';
import { follow } from '../remote/follow.ts';
import { persist } from '../remote/persist.ts';
import { findWorkFolder } from '../remote/work-folder.ts';
import { formatResult, jsonLine, plainText } from '../terminal/index.ts';

/** Above any limit that a server can be given. The server names its own. */
const MAX_BYTES = 8 * 2 ** 20;
const EXIT_NOT_GRADED = 3;

function describeWait({ status, queuePosition }: Submission): string | null {
  if (status === 'queued') return `Handed in. Number ${queuePosition ?? 1} in the queue.`;
  return status === 'running' ? 'Handed in. Running.' : null;
}

async function report(
  call: Client,
  { course, exercise: slug, attempt, result }: Submission,
): Promise<string> {
  if (!result)
    return 'docgrade could not run your file. That is no fault of yours and cost no attempt. Hand it in again later.';
  const { name, terms, standing } = await persist(() =>
    call(endpoints.getExercise, { params: { course, slug } }),
  );
  const left = standing.attemptsLeft === null ? '' : ` Attempts left: ${standing.attemptsLeft}.`;
  const grade = standing.excused
    ? 'You are excused from this exercise.'
    : `Your points: ${standing.points ?? 0} of ${terms.points}.`;
  return [plainText(`${name}, attempt ${attempt}`), formatResult(result), '', grade + left].join('\n');
}

async function submit(path: string, options: RemoteOptions & { exercise?: string }): Promise<void> {
  const bytes = await readBytes(path, MAX_BYTES);
  const folder = await findWorkFolder(dirname(path));
  const { call, course } = await connect(options, folder?.course);
  const pulled =
    folder?.course === course
      ? folder.files[relative(folder.root, resolve(path)).replaceAll(sep, '/')]
      : undefined;
  async function guess(): Promise<string> {
    const { items } = await persist(() => call(endpoints.listChapters, { params: { course } }));
    return findExercise(
      items.flatMap((chapter) => chapter.exercises),
      path,
      decodeText(bytes, basename(path)),
    );
  }
  const upload = {
    params: { course, slug: options.exercise ?? pulled ?? (await guess()) },
    query: { wait: 1 },
    files: [{ name: basename(path), content: new Blob([bytes]) }],
    headers: { 'idempotency-key': randomUUID() },
  };
  const first = await persist(() => call(endpoints.submit, upload));
  const submission = await follow(
    first,
    (query) => call(endpoints.getSubmission, { params: { id: first.id }, query }),
    describeWait,
  );
  console.log(options.json ? jsonLine(submission) : await report(call, submission));
  process.exitCode = submission.result ? Number(submission.result.verdict !== 'passed') : EXIT_NOT_GRADED;
}

export function submitCommand(): Command {
  return remoteCommand('submit', 'hand in a solution and wait for its verdict')
    .argument('<file>', 'the completed starter, or the answer alone')
    .option('--exercise <slug>', 'the exercise, when the file does not say')
    .addHelpText(
      'after',
      '\nExits with 0 for a pass, 1 for any other verdict, 2 for a refusal or no connection,\nand 3 when the server could not run it.',
    )
    .action(submit);
}
