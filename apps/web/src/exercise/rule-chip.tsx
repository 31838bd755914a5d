import type { Rule } from '@docgrade/contract';
import { IconBan, IconTarget } from '@tabler/icons-react';
import { Inline } from '../ui/markup.tsx';
import classes from './rule-chip.module.css';

/** Beginners' words for the vocabulary's terms of art. Any other word is Python, and is shown as code. */
const PLAIN_WORDS: Record<string, string> = {
  getitem: 'indexing, like `x[0]`',
  slice: 'slicing, like `x[1:3]`',
  'control-flow': 'branches or loops',
  comprehension: 'a comprehension',
  inheritance: 'inheritance',
  recursion: 'recursion',
  star: 'unpacking with `*`',
  walrus: 'the `:=` operator',
  'f-string': 'an f-string',
};

export function RuleChip({ rule: { kind, rule, source } }: { rule: Pick<Rule, 'kind' | 'rule' | 'source'> }) {
  const Picture = kind === 'forbid' ? IconBan : IconTarget;
  return (
    <span className={classes.chip} data-kind={kind} title={source}>
      <Picture size={14} />
      <span>
        <Inline text={`${kind === 'forbid' ? 'Do not use' : 'Use'} ${PLAIN_WORDS[rule] ?? `\`${rule}\``}`} />
      </span>
    </span>
  );
}
