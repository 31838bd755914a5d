import { type Client, endpoints, InputError, type Regrade } from '@docgrade/contract';
import { type Command, Option } from 'commander';
import { allPages } from '../remote/all-pages.ts';
import { connect, type RemoteOptions, remoteCommand } from '../remote/connect.ts';
import { follow } from '../remote/follow.ts';
import { formatReread, reread } from '../remote/reread.ts';
import { jsonLine, plainText } from '../terminal/index.ts';
import { formatTable } from '../terminal/table.ts';

interface Options extends RemoteOptions {
  exercise?: string;
  chapter?: string;
  student?: string;
  submission?: string;
  all?: boolean;
  preview?: boolean;
  apply?: string;
  reread?: boolean;
}

const SCOPES = ['exercise', 'chapter', 'student', 'submission', 'all'] as const;

async function findStudent(call: Client, course: string, typed: string): Promise<string> {
  const members = await allPages((query) => call(endpoints.listMembers, { params: { course }, query }));
  const [found, ...others] = members.filter(({ userId, email, login, studentNumber }) =>
    [userId, email, login, studentNumber?.toLowerCase()].includes(typed.toLowerCase()),
  );
  if (found && others.length === 0) return found.userId;
  throw new InputError(
    'unknown-student',
    `${found ? 'Several members have' : 'No member has'} the email, login or student number "${typed}".`,
  );
}

async function start(call: Client, course: string, options: Options): Promise<Regrade> {
  if (!SCOPES.some((scope) => options[scope])) {
    throw new InputError(
      'no-scope',
      `Say what to regrade: ${SCOPES.map((scope) => `--${scope}`).join(', ')}.`,
    );
  }
  const { exercise, chapter, submission: submissionId, preview } = options;
  const userId = options.student && (await findStudent(call, course, options.student));
  const first = await call(endpoints.startRegrade, {
    params: { course },
    body: { exercise, chapter, submissionId, userId, preview },
  });
  return followRegrade(call, course, first);
}

function followRegrade(call: Client, course: string, first: Regrade): Promise<Regrade> {
  return follow(
    first,
    (query) => call(endpoints.getRegrade, { params: { course, regradeId: first.id }, query }),
    ({ status, progress }) =>
      status === 'running' ? `Regrading ${progress.done} of ${progress.total}` : null,
  );
}

function formatRegrade({ id, status, progress, failed, changes }: Regrade, course: string): string {
  const rows = changes.map(({ student, exercise, before, after }) => [student.name, exercise, before, after]);
  const endings = {
    ready: `To apply it: docgrade regrade --course ${course} --apply ${id}`,
    discarded: 'It was discarded.',
    applied: '',
    running: '',
  };
  return [
    rows.length > 0 ? formatTable([['Student', 'Exercise', 'Before', 'After'], ...rows]) : '',
    `Submissions regraded: ${progress.done}. Grades that ${status === 'ready' ? 'would change' : 'changed'}: ${changes.length}.`,
    failed > 0 ? `Submissions that could not be run, and keep their result: ${failed}.` : '',
    plainText(endings[status]),
  ]
    .filter(Boolean)
    .join('\n');
}

async function rereadAndPreview(call: Client, course: string, { json }: Options): Promise<void> {
  const report = await reread(call, course);
  const { regradeId } = report;
  if (!json) console.log(formatReread(report));
  const first = regradeId && (await call(endpoints.getRegrade, { params: { course, regradeId } }));
  const preview = first ? await followRegrade(call, course, first) : null;
  if (json) console.log(jsonLine({ ...report, regrade: preview }));
  else if (preview) console.log(`\n${formatRegrade(preview, course)}`);
  if (preview?.failed || report.exercises.some(({ importAgain }) => importAgain)) process.exitCode = 1;
}

async function regrade(options: Options): Promise<void> {
  const { call, course } = await connect(options);
  if (options.reread) return rereadAndPreview(call, course, options);
  const done = options.apply
    ? await call(endpoints.applyRegrade, { params: { course, regradeId: options.apply } })
    : await start(call, course, options);
  console.log(options.json ? jsonLine(done) : formatRegrade(done, course));
  if (done.failed > 0 || done.status === 'discarded') process.exitCode = 1;
}

export function regradeCommand(): Command {
  return remoteCommand('regrade', 'grade earlier submissions against the current version')
    .option('--exercise <slug>', 'this exercise')
    .option('--chapter <slug>', 'this chapter')
    .option('--student <who>', 'this email, login or student number')
    .option('--submission <id>', 'this submission')
    .option('--all', 'the whole course')
    .option('--preview', 'show whose points would change, and change none')
    .addOption(new Option('--apply <id>', 'apply an earlier preview').conflicts([...SCOPES, 'preview']))
    .addOption(
      new Option('--reread', "read an earlier release's exercises again, and preview a regrade").conflicts([
        ...SCOPES.filter((scope) => scope !== 'all'),
        'apply',
      ]),
    )
    .action(regrade);
}
