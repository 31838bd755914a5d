import { type Sandboxes, SandboxFault } from '@docgrade/contract';
import { asAssignment, children, stringValue } from '../python/tree.ts';
import { answerOf, type Outcome, raisedBy } from './outcome.ts';
import { withSession } from './session.ts';

const SOURCE = 'WORD = "żółw"\ndef shout(text):\n    return text.upper() + "!"\n';

/** What is asked, and the answer that a working runner reports. */
const EXAMPLES = [
  ['shout(WORD)', "'ŻÓŁW!'\n"],
  ['assert shout("a") == "A!"', ''],
  ['assert shout("a") == "a"', 'raises AssertionError'],
  ['shout(None)', 'raises AttributeError'],
] as const;

function describe(outcome: Outcome | undefined): string {
  if (outcome?.kind === 'stopped') return `a stop (${outcome.by})`;
  if (outcome?.kind !== 'ran') return 'nothing';
  return JSON.stringify(raisedBy(outcome)?.text.trim() ?? outcome.output);
}

/**
 * Parses and runs a small file, with examples that hold and examples that do not, in one sandbox.
 * @throws SandboxFault with the cause, when this runtime would not grade rightly.
 */
export function checkRuntime(sandboxes: Sandboxes, runtime: string): Promise<void> {
  const workspace = { runtime, fileName: 'trial.py', files: [], preload: [] };
  return withSession(sandboxes, workspace, async (session) => {
    const parsed = await session.parse(SOURCE);
    const [first] = parsed.kind === 'tree' ? children(parsed.tree, 'body') : [];
    if (!first || stringValue(asAssignment(first)?.value) !== 'żółw') {
      throw new SandboxFault(`The runner misread a sample file (${session.causeOfLoss ?? parsed.kind}).`);
    }
    const { outcomes, output } = await session.run({
      source: SOURCE,
      groups: [EXAMPLES.map(([source]) => ({ mode: 'example', source }))],
      seconds: sandboxes.limits.maxTimeSeconds,
      hurry: null,
    });
    for (const [index, [step, answer]] of [['loading a sample file', ''], ...EXAMPLES].entries()) {
      const outcome = outcomes[index];
      if (!outcome || answerOf(outcome) !== answer) {
        throw new SandboxFault(
          `For ${step}, the runner reported ${describe(outcome)}. ${session.causeOfLoss ?? output}`.trim(),
        );
      }
    }
  });
}
