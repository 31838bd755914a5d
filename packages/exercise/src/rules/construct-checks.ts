import type { Rule } from '@docgrade/contract';
import { findDocstrings } from '../python/docstrings.ts';

/** The node names of Python's `ast` for which a word bans no more than the check does. */
const WORDS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    Assign: '=',
    AugAssign: 'augmented-assignment',
    AnnAssign: 'annotated-assignment',
    NamedExpr: 'walrus',
    For: 'for-loop',
    While: 'while',
    If: 'if-statement',
    IfExp: 'if-expression',
    Recursion: 'recursion',
    FunctionDef: 'nested-def',
    ClassDef: 'class',
    Lambda: 'lambda',
    ListComp: 'list-comprehension',
    SetComp: 'set-comprehension',
    DictComp: 'dict-comprehension',
    GeneratorExp: 'generator-expression',
    Global: 'global',
    Nonlocal: 'nonlocal',
    Delete: 'del',
    Break: 'break',
    Continue: 'continue',
    Assert: 'assert',
    Raise: 'raise',
    Try: 'try',
    With: 'with',
    And: 'and',
    Or: 'or',
    Not: 'not',
    Add: '+',
    Sub: '-',
    Mult: '*',
    Div: '/',
    FloorDiv: '//',
    Mod: '%',
    Pow: '**',
  }),
);

const CHECK =
  /^[ \t]*>>> (?:construct_check\.)?check\(\s*\w+,\s*(['"]\w+['"]|[[(][^\])]{0,300}[\])]),\s*[[({]([^\])}]{0,500})[\])}]\s*\)[^\n]*\n[ \t]*True\b/gm;

const quotedIn = (text: string): string[] => text.match(/\w+(?=['"])/g) ?? [];

/** The bans of the `check(HW_SOURCE_FILE, 'name', ['For'])` examples in OK courses. */
export function readConstructChecks(starter: string): Rule[] {
  if (!starter.includes('construct_check')) return [];
  const checks = findDocstrings(starter).flatMap(({ text }) => [
    ...text.replace(/\n[ \t]*\.\.\. +/g, ' ').matchAll(CHECK),
  ]);
  return checks.flatMap(({ 1: names = '', 2: list = '' }) => {
    const nodes = quotedIn(list);
    const words = [...new Set(nodes.flatMap((node) => WORDS.get(node) ?? []))];
    return quotedIn(names).flatMap((name) => {
      const source = `\`${name}\` must not contain ${nodes.join(', ')}`;
      const scope = name === '__main__' ? null : name;
      return words.map((rule): Rule => ({ kind: 'forbid', rule, source, origin: 'cell', scope }));
    });
  });
}
