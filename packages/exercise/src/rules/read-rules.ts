import type { Exercise } from '@docgrade/contract';
import type { Layout } from '../layout/layout.ts';
import { readRulesCell } from './cell.ts';
import { readProseRules } from './prose.ts';

interface RuleSources {
  layout: Layout;
  starter: string;
  /** The English task. */
  task: string;
  hints: readonly string[];
}

/** The rules of an exercise, and the sentences that may be rules and are not enforced. */
export function readRules({
  layout,
  starter,
  hints,
}: RuleSources): Pick<Exercise, 'rules' | 'unenforced' | 'listed' | 'warnings'> {
  const cells = layout.prose.filter(({ role }) => role === 'rules');
  const found =
    cells.length > 0 ? readRulesCell(cells.flatMap(({ body }) => body)) : readProseRules(starter, hints);
  return { ...found, listed: [] };
}
