import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { readRulesCell } from './cell.ts';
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
  ['', null],
])('the rule name "%s" is %s', (text, rule) => {
  expect(parseRuleName(text)).toBe(rule);
});

it('a Rules cell warns of unknown words and contradictions, and keeps the rest', () => {
  const found = readRulesCell(['- Forbid: if, max,', '  .sort()', 'require: for, if', '- be tidy']);
  expect(found.rules.map(({ kind, rule }) => `${kind} ${rule}`)).toEqual([
    'forbid if',
    'forbid .sort()',
    'require for',
  ]);
  expect(found.warnings).toEqual([
    expect.stringContaining('"max"'),
    expect.stringContaining('both forbids and requires `if`'),
  ]);
  expect(found.unenforced).toEqual(['be tidy']);
});

it("the instructor's page has every rule with its description", () => {
  const page = readFileSync(new URL('../../../../docs/authoring.md', import.meta.url), 'utf8');
  for (const { rule, description } of RULE_VOCABULARY)
    expect(page).toContain(`| \`${rule}\` | ${description} |`);
});
