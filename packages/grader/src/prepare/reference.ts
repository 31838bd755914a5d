import type { Exercise } from '@docgrade/contract';
import type { Standard } from '../doctest/standard.ts';
import type { Check } from '../doctest/suite.ts';
import { runChecks } from '../examine.ts';
import { stopError } from '../feedback/code-error.ts';
import type { Plan } from '../plan.ts';
import { compose } from '../program/compose.ts';
import { Program } from '../program/program.ts';
import { normalizeSource } from '../python/source-text.ts';
import type { Execution, Executor } from '../runner/executor.ts';
import { answerOf, type Outcome, raisedBy, stopOf, succeeded } from '../runner/outcome.ts';
import { runNeeds, syntaxNeed } from './runtime-needs.ts';
import { forReference } from './standards.ts';

interface ReferenceStudy {
  /** Null when it does not compile. */
  program: Program | null;
  /** Null when it fails. */
  execution: Execution | null;
  /** The visible, then the hidden ones. */
  checks: Check[];
  failure: string | null;
  /** What the runtime lacks for it. */
  needs: string[];
}

const brief = (text: string) => text.trim().replace(/\s+/g, ' ').slice(0, 200);

function describe(outcome: Outcome, executor: Executor): string {
  const stop = stopOf(outcome);
  if (stop) return stopError(stop, { ...executor.session.limits, timeSeconds: executor.seconds }).message;
  return brief(raisedBy(outcome)?.text ?? answerOf(outcome) ?? '') || 'nothing';
}

function describeFailure(load: Outcome, checks: Check[], executor: Executor): string | null {
  if (!succeeded(load)) return `it does not load: ${describe(load, executor)}`;
  const failed = checks.filter(({ passed }) => !passed);
  const [first] = failed;
  if (!first) return null;
  const expected = first.example.expected ? `, not ${brief(first.example.expected)}` : '';
  const example = `\`${brief(first.example.source)}\` gives ${describe(first.outcome, executor)}${expected}`;
  return `it fails ${failed.length} of ${checks.length} checks. ${example}`;
}

export async function studyReference(
  executor: Executor,
  exercise: Exercise,
  context: Pick<Plan, 'starter' | 'testedNames'> & { standards: Standard[] },
  version: string,
): Promise<ReferenceStudy> {
  const code = normalizeSource(exercise.reference ?? '');
  const study = async (program: Program): Promise<ReferenceStudy> => {
    const { execution, visible, hidden } = await runChecks(
      executor,
      program.source.text,
      exercise,
      context.standards.map(forReference),
    );
    const checks = [...visible, ...hidden];
    const failure = describeFailure(execution.load, checks, executor);
    return {
      program,
      execution: failure ? null : execution,
      checks,
      failure,
      needs: runNeeds(execution.load, checks, version),
    };
  };
  const afterStarter = await compose(executor.session, code, context, true);
  if (!(afterStarter instanceof Program)) {
    const reason =
      afterStarter.kind === 'syntax-error'
        ? `${afterStarter.message} (its line ${afterStarter.line})`
        : 'it is too large';
    const failure = `it does not compile: ${reason}`;
    return {
      program: null,
      execution: null,
      checks: [],
      failure,
      needs: syntaxNeed(code, afterStarter, version),
    };
  }
  const first = await study(afterStarter);
  if (!first.failure) return first;
  // It may be a whole file, which cannot follow the starter: both would create the same table, say.
  const asUpload = await compose(executor.session, code, context);
  const second = asUpload instanceof Program && asUpload.offset === 0 ? await study(asUpload) : first;
  return second.failure ? first : second;
}
