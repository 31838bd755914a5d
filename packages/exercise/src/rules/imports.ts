import { EXEMPTIBLE_MODULES } from '@docgrade/contract';
import type { GivenNames } from './given-names.ts';
import { splitItems } from './list.ts';
import { isModule } from './named-terms.ts';

const GIVEN =
  /\b(?:above|below|already|provided|given|these|those|this|the ones?|the following|we|here|what|existing|starter|template)\b/i;

/** The ban on all imports but some. Null when the vocabulary has no word for it. */
export function importsExcept(modules: readonly string[], { imported }: GivenNames): string | null {
  const given = new Set([...imported.values()].map((path) => path.split('.')[0]));
  const [first, ...others] = new Set(modules.filter((module) => !given.has(module) && !imported.has(module)));
  if (first === undefined) return 'import';
  return others.length === 0 && EXEMPTIBLE_MODULES.includes(first) ? `import except ${first}` : null;
}

/** The modules in "the `math` and `re` modules", none for "those above", and null for anything else. */
export function modulesIn(text: string): string[] | null {
  const names = splitItems(text.replace(/[.!]$/, '').replace(/ (?:in|for) (?:this|your) .*/, '')).map(
    (item) =>
      item.replace(
        /^(?:from |the |python's |standard |built-in )+|`|(?<=\S) (?:modules?|librar(?:y|ies)|packages?)$/gi,
        '',
      ),
  );
  if (names.length > 0 && names.every(isModule)) return names;
  const namesOne = (text.match(/\w+/g) ?? []).some((word) => EXEMPTIBLE_MODULES.includes(word));
  return GIVEN.test(text) && !namesOne && !/\b(?:class|course|lecture|handout|list)/i.test(text) ? [] : null;
}
