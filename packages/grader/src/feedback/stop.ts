import type { CodeError, Verdict } from '@docgrade/contract';
import { type Outcome, raisedBy, stopOf, succeeded } from '../runner/outcome.ts';
import { crashError, limitError, stopError } from './code-error.ts';
import type { Explainer } from './test-result.ts';

const LIMIT_VERDICTS = [
  ['time', 'time_limit'],
  ['memory', 'memory_limit'],
  ['output', 'output_limit'],
] as const;

/** What became of loading the file, and of the checks that failed. */
export interface Failures {
  load: Outcome;
  visible: Outcome[];
  /** Of these a student learns only the kind of limit. */
  concealed: Outcome[];
}

/** The limit or crash that decides the verdict, if there is one. */
export function findStop(
  { load, visible, concealed }: Failures,
  explainer: () => Explainer,
): { verdict: Verdict; error: CodeError } | null {
  const stops = [load, ...visible, ...concealed].map(stopOf);
  const limit = LIMIT_VERDICTS.find(([stop]) => stops.includes(stop));
  if (!limit && succeeded(load)) return null;
  const { program, hints, allowance } = explainer();
  if (limit) {
    const [stop, verdict] = limit;
    const shown = [load, ...visible].find((outcome) => stopOf(outcome) === stop);
    return { verdict, error: limitError(stop, shown, program, allowance) };
  }
  const raised = raisedBy(load);
  const error = raised ? crashError(raised, program, hints.forCrash(raised)) : stopError('exit', allowance);
  return { verdict: 'crashed', error };
}
