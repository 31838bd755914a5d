import { type Rule, ruleName } from '@docgrade/contract';
import { IconBan, IconTarget } from '@tabler/icons-react';
import { Inline } from '../ui/markup.tsx';
import classes from './rule-chip.module.css';

const EXAMPLES = new Map([
  ['getitem', ', like `x[0]`'],
  ['slice', ', like `x[1:3]`'],
  ['control-flow', ' (branches or loops)'],
]);

export function RuleChip({ rule: { kind, rule, scope, source, origin } }: { rule: Rule }) {
  const Picture = kind === 'forbid' ? IconBan : IconTarget;
  const verb = kind === 'forbid' ? 'Do not use' : 'Use';
  const opening = scope === null ? verb : `In \`${scope}\`, ${verb.toLowerCase()}`;
  return (
    <span className={classes.chip} data-kind={kind} title={origin === 'prose' ? source : undefined}>
      <Picture size={14} />
      <span>
        <Inline text={`${opening} ${ruleName(rule)}${EXAMPLES.get(rule) ?? ''}`} />
      </span>
    </span>
  );
}
