import { type Sandboxes, SandboxFault } from '@docgrade/contract';
import { readChapters } from '@docgrade/exercise';
import { gradeSubmission, prepareExercise } from '@docgrade/grader';
import type { HostBait } from './host-bait.ts';
import { GRADING_TRIAL, isolationTrials, limitTrials, type Trial } from './trials.ts';

export interface Check {
  name: string;
  /** Null for a check of the host as a whole. */
  runtime: string | null;
  status: 'ok' | 'warning' | 'failed';
  detail: string;
  /** What was seen instead, and what to do. */
  remedy: string | null;
}

const EXERCISE = `# %% About
# - Name: Doctor

# %% Tests
"""
>>> answer
42
"""

# %% Result
answer = ...
`;

/** Each trial is graded as an upload would be, so what is proved is the path that students take. */
async function runTrial(trial: Trial, runtime: string, sandboxes: Sandboxes): Promise<Check> {
  const { chapters } = readChapters([{ path: 'doctor.py', bytes: Buffer.from(EXERCISE) }]);
  const exercise = chapters[0]?.exercises[0];
  if (!exercise) throw new Error("The doctor's own exercise cannot be read.");
  const check = { name: trial.name, runtime, detail: trial.claim };
  try {
    const timeoutSeconds = trial.seconds ?? sandboxes.limits.maxTimeSeconds;
    const prepared = await prepareExercise({ ...exercise, runtime, timeoutSeconds }, sandboxes);
    const { result } = await gradeSubmission(prepared, trial.code, sandboxes);
    if (trial.holds(result)) return { ...check, status: 'ok', remedy: null };
    const seen = result.error?.message ?? `It printed ${JSON.stringify(result.output.trim().slice(0, 200))}.`;
    return { ...check, status: 'failed', remedy: `${seen}\n${trial.remedy}` };
  } catch (error) {
    if (!(error instanceof SandboxFault)) throw error;
    return { ...check, status: 'failed', remedy: error.message };
  }
}

export async function* examineHost(sandboxes: Sandboxes, bait: HostBait): AsyncGenerator<Check> {
  for (const [index, { name }] of sandboxes.runtimes.entries()) {
    // The limits are the launcher's, and so the same for every runtime.
    const limits = index === 0 ? limitTrials(sandboxes.limits) : [];
    for (const trial of [GRADING_TRIAL, ...isolationTrials(bait), ...limits]) {
      yield await runTrial(trial, name, sandboxes);
    }
  }
}
