import type { Example, ExampleGroup } from '@docgrade/contract';
import type { Execution } from '../runner/executor.ts';
import { NOT_RUN, type Outcome } from '../runner/outcome.ts';
import type { Step } from '../runner/protocol.ts';
import { type Comparison, compare } from './compare.ts';
import { AS_DOCTEST, type Standard } from './standard.ts';

/** Examples, apart from the only part of them that a sandbox may see. */
export interface Suite {
  examples: Example[];
  steps: Step[][];
}

export interface Check extends Comparison {
  example: Example;
  outcome: Outcome;
  standard: Standard;
}

/** @param replacements Other sources for some of the examples, by their place in the suite. */
export function toSuite(
  groups: Pick<ExampleGroup, 'examples'>[],
  replacements: (string | null)[] = [],
): Suite {
  const running = groups.map(({ examples }) => examples.filter(({ flags }) => !flags.includes('SKIP')));
  let index = 0;
  return {
    examples: running.flat(),
    steps: running.map((examples) =>
      examples.map(({ source }) => ({ mode: 'example', source: replacements[index++] ?? source })),
    ),
  };
}

export function toCheck(example: Example, outcome: Outcome, standard = AS_DOCTEST): Check {
  return { example, outcome, standard, ...compare(example, outcome, standard) };
}

export function toChecks(
  { examples }: Suite,
  execution: Execution | null,
  standards: Standard[] = [],
): Check[] {
  return examples.map((example, index) =>
    toCheck(example, execution?.outcomes[index] ?? NOT_RUN, standards[index]),
  );
}
