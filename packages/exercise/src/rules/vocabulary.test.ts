import { readFileSync } from 'node:fs';
import { EXEMPTIBLE_MODULES, OPERATORS } from '@docgrade/contract';
import { expect, it } from 'vitest';
import { parseRuleName, RULE_VOCABULARY } from './vocabulary.ts';

it.each([
  [' `Slice` ', 'slice'],
  ['slice()', 'slice'],
  ['control flow', 'control-flow'],
  ['import  os.path', 'import os.path'],
  ['max ( )', 'max()'],
  ['str.join()', '.join()'],
  ['math.sqrt()', 'math.sqrt()'],
  ['@wraps()', '@wraps'],
  ['max', null],
  ['NAME()', null],
  ['max(x)', null],
  ['import', 'import'],
  ['Nested loops', 'nested-loop'],
  ['//', '//'],
  ['import except math', 'import except math'],
  ['import except boats', null],
  ['', null],
])('the rule name "%s" is %s', (text, rule) => {
  expect(parseRuleName(text)).toBe(rule);
});

it("the instructor's page has every rule", () => {
  const page = readFileSync(new URL('../../../../docs/rules.md', import.meta.url), 'utf8');
  for (const { rule, description } of RULE_VOCABULARY)
    expect(page).toContain(OPERATORS.has(rule) ? `\`${rule}\`` : `| \`${rule}\` | ${description} |`);
  for (const module of EXEMPTIBLE_MODULES) expect(page).toContain(`\`${module}\``);
});
