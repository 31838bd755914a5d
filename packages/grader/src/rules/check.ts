import type { Rule } from '@docgrade/contract';
import type { Program } from '../program/program.ts';
import { FUNCTIONS, type Node, textOf } from '../python/tree.ts';
import { referenceUses } from './name-uses.ts';
import { lastName } from './origin.ts';
import { recursionUses } from './recursion.ts';
import { syntaxUses } from './syntax-uses.ts';
import type { Use } from './use.ts';
import { type Site, sitesOf } from './walk.ts';

/** Code in a string is out of the rules' sight, so any `forbid` forbids these too. */
export const DYNAMIC_WORDS = ['eval()', 'exec()', 'compile()', '__import__()'];

/** What the given statements use, in the order of the source. */
export function findUses(tree: Node, isOwnStatement: (statement: Node) => boolean): Use[] {
  const sites = sitesOf(tree);
  const isOwn = ({ statement }: Site) => isOwnStatement(statement);
  const ownSites = sites.filter(isOwn);
  const ownNodes = new Set(ownSites.map(({ node }) => node));
  const ownAttributes = new Set(
    sites.flatMap(({ node, parent }) => {
      if (node.type === 'Attribute' && node.ctx === 'Store') return [textOf(node, 'attr')];
      if (node.type === 'Name' && node.ctx === 'Store' && parent?.parent?.node.type === 'ClassDef') {
        return [textOf(node, 'id')];
      }
      const isMethod = FUNCTIONS.includes(node.type) && parent?.node.type === 'ClassDef';
      return isMethod && ownNodes.has(node) ? [textOf(node, 'name')] : [];
    }),
  );
  const context = { isOwn: (binder: Node) => ownNodes.has(binder) || binder.type === 'arg', ownAttributes };
  const uses = ownSites.flatMap((site) => [...syntaxUses(site), ...referenceUses(site, context)]);
  const place = ({ node }: Use, index: number) => node.at?.[index] ?? 0;
  return [...uses, ...recursionUses(sites, isOwn)].sort(
    (a, b) => place(a, 0) - place(b, 0) || place(a, 1) - place(b, 1),
  );
}

export const ownUses = (program: Program): Use[] => findUses(program.tree, (node) => program.own.has(node));

const spelling = (rule: string) => (rule.startsWith('@') ? `@${lastName(rule.slice(1))}` : rule);

export function forbiddenUses(rule: string, uses: Use[]): Use[] {
  const word = spelling(rule);
  return uses.filter((use) => use.isCertain && use.word === word);
}

export function meets(rule: string, uses: Use[]): boolean {
  const words = [spelling(rule), ...(rule.endsWith('()') ? [lastName(rule)] : [])];
  return uses.some(({ word }) => words.includes(word));
}

/** "Do not use itertools" holds although the starter imports it. "Do not import" is then about other imports. */
export function bannedUses({ rule, source }: Pick<Rule, 'rule' | 'source'>, uses: Use[]): Use[] {
  const found = forbiddenUses(rule, uses);
  const isAboutUse = found.length === 0 && rule.startsWith('import ') && !/\bimport/i.test(source);
  return isAboutUse ? forbiddenUses(rule.replace('import', 'use'), uses) : found;
}

export function breaks(rule: Rule, uses: Use[]): boolean {
  return rule.kind === 'forbid' ? bannedUses(rule, uses).length > 0 : !meets(rule.rule, uses);
}
