import type { Exercise, Rule } from '@docgrade/contract';
import { listItems } from '../layout/prose.ts';
import { excerpt } from '../text/lines.ts';
import { parseRuleName } from './vocabulary.ts';

export type FoundRules = Pick<Exercise, 'rules' | 'unenforced' | 'warnings'>;

/** Reads the `forbid:` and `require:` lines of a `Rules` cell. */
export function readRulesCell(lines: readonly string[]): FoundRules {
  const found: FoundRules = { rules: [], unenforced: [], warnings: [] };
  const marked = lines.map((line) =>
    line.replace(/^\s*(?=(?:forbid|require)\w*(?: in [\w.`]+)?\s*:)/i, '- '),
  );
  const rules = new Map<string, Rule>();
  for (const source of listItems(marked)) {
    const [, keyword, scope = null, list = ''] =
      /^(forbid|require)(?:s|d|den)?(?: in `?([\w.]+)`?)?\s*:(.*)/is.exec(source) ?? [];
    if (!keyword) {
      if (!/^none\.?$/i.test(source)) found.unenforced.push(source);
      continue;
    }
    const kind = keyword.toLowerCase() === 'forbid' ? 'forbid' : 'require';
    for (const word of list.split(/[,;]/).filter((part) => part.trim() !== '')) {
      const rule = parseRuleName(word);
      if (!rule)
        found.warnings.push(
          `"${excerpt(word)}" in the \`Rules\` cell is not a rule, and is not enforced. A function is written \`max()\`, a method \`.sort()\`.`,
        );
      else if ((rules.get(`${scope} ${rule}`)?.kind ?? kind) !== kind)
        found.warnings.push(
          `The \`Rules\` cell both forbids and requires \`${rule}\`. The first of the two applies.`,
        );
      else if (!rules.has(`${scope} ${rule}`))
        rules.set(`${scope} ${rule}`, { kind, rule, source, origin: 'cell', scope });
    }
  }
  return { ...found, rules: [...rules.values()] };
}
