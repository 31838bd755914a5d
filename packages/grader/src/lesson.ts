import { DEFAULT_RUNTIME, type LessonBlock, type LessonFinding, type Sandboxes } from '@docgrade/contract';
import { differsOnlyInDigits, differsOnlyInOrder } from './doctest/near-miss.ts';
import { type Check, toChecks, toSuite } from './doctest/suite.ts';
import { Executor } from './runner/executor.ts';
import { exceptionName, raisedBy } from './runner/outcome.ts';
import { withSession } from './runner/session.ts';
import { storableDeep } from './storable.ts';

/** A lesson has many examples, and some time things on purpose. */
const TIME_FACTOR = 3;
const MAX_FINDINGS = 200;
const MAX_TEXT = 1000;

function reasonFor({ example, outcome }: Check): string {
  if (outcome.kind === 'not-run') return 'It was not reached, because earlier examples used up the limits.';
  if (outcome.kind === 'stopped') {
    return outcome.by === 'exit' ? 'It ends the interpreter.' : `It runs into the ${outcome.by} limit.`;
  }
  const { source, expected, expectedException } = example;
  if (outcome.raised) {
    const name = exceptionName(outcome.raised);
    const isReworded = expectedException !== null && exceptionName({ text: expectedException }) === name;
    return isReworded ? 'This Python words the error differently.' : `It raises ${name}.`;
  }
  if (expectedException !== null) return 'It raises no exception on this Python.';
  if (/\b(?:hash|id)\(/.test(source) || / at 0x/.test(expected))
    return 'Hashes and addresses differ from run to run.';
  if (/timeit|perf_counter|\b(?:time|now|today|repeat)\(/.test(source))
    return 'Timings and dates differ from run to run.';
  if (/\bdis\(/.test(source)) return 'Bytecode differs between versions of Python.';
  if (differsOnlyInOrder(expected, outcome.output)) return 'The order of a set is not fixed.';
  if (differsOnlyInDigits(expected, outcome.output, 1e-6)) return 'The last digits of a float differ.';
  return 'It gives other output on this Python.';
}

/** Runs a lesson's examples in order, as one session, and lists those that do not hold. */
export async function checkLesson(blocks: LessonBlock[], sandboxes: Sandboxes): Promise<LessonFinding[]> {
  const examples = blocks.flatMap((block) => (block.kind === 'examples' ? block.examples : []));
  // A rendered page hides its directives, and writes `...` for what varies.
  const suite = toSuite([
    { examples: examples.map((one) => ({ ...one, flags: [...one.flags, 'ELLIPSIS'] })) },
  ]);
  if (suite.examples.length === 0) return [];
  const { timeSeconds, maxTimeSeconds } = sandboxes.limits;
  const workspace = { runtime: DEFAULT_RUNTIME, fileName: '__main__.py', files: [], preload: [] };
  const execution = await withSession(sandboxes, workspace, (session) =>
    new Executor(session, Math.min(timeSeconds * TIME_FACTOR, maxTimeSeconds)).execute('', suite.steps),
  );
  const failed = toChecks(suite, execution).filter(({ passed }) => !passed);
  const findings = failed.slice(0, MAX_FINDINGS).map((check) => ({
    source: check.example.source,
    expected: check.example.expected,
    actual: raisedBy(check.outcome)?.text ?? (check.outcome.kind === 'not-run' ? '' : check.outcome.output),
    reason: reasonFor(check),
  }));
  return storableDeep(findings, MAX_TEXT);
}
