import type { Rule } from '@docgrade/contract';
import { ANY_FORM, FORMS, PENALTY } from './forms.ts';
import type { Doubt } from './reasons.ts';
import { maskCode } from './wording.ts';

/** The part of a sentence that bans, demands or allows something. */
export interface Clause {
  kind: Rule['kind'] | 'allow' | 'only';
  /** `use`, `import`, `define` or `convert`. `mention` is for "no X" and the like, which may describe data. */
  verb: string;
  /** What stands before it in the sentence. */
  lead: string;
  /** What it names, and the words that follow. */
  object: string;
  doubt?: Doubt;
}

/** More is no sentence that a person wrote, and dear to read. */
const MAX_CLAUSES = 12;

const VERBS: readonly (readonly [RegExp, string])[] = [
  [/^import(?!.* use)/, 'import'],
  [/^(?:defin|declar|creat|writ|add)/, 'define'],
  [/^(?:conver|cast|turn)/, 'convert'],
  [/^(?:contain|include|have|involve)/, 'mention'],
];
const SUBJECT_START =
  /.*(?:[:;!] |(?<!\w)\(|[-–—] |\b(?:but|however,?|(?:note|remember) that|so|, and (?=.* .* )) )|^(?:in|for|also|note|remember|again|here)\b[^,]*, /is;

/** Cuts a sentence in plain wording at each phrase that bans, demands or allows. */
export function readClauses(text: string): Clause[] {
  if (!ANY_FORM.test(text)) return [];
  const masked = maskCode(text);
  const found = FORMS.flatMap((one) =>
    [...masked.matchAll(one.pattern)]
      .filter(({ index }) => one.needs?.test(masked.slice(0, index)) ?? true)
      .filter(() => one.verb !== 'penalty' || PENALTY.test(masked))
      .map(({ index, 0: words, groups }) => ({
        ...one,
        start: index,
        end: index + words.length,
        words,
        said: groups?.verb,
      })),
  ).sort((a, b) => a.start - b.start);
  const hits: typeof found = [];
  for (const hit of found) if (hit.start >= (hits.at(-1)?.end ?? 0)) hits.push(hit);
  if (hits.length > MAX_CLAUSES) return [];
  const subjects = hits.map(({ start, isSuffix }, index) => {
    if (!isSuffix) return start;
    const from = hits[index - 1]?.end ?? 0;
    return from + (SUBJECT_START.exec(masked.slice(from, start))?.[0].length ?? 0);
  });
  return hits.flatMap((hit, index): Clause[] => {
    const { kind, start, end, words, isSuffix, doubt } = hit;
    if (hit.verb === 'none') return [];
    const isLast = index === hits.length - 1;
    const after = text.slice(end, subjects[index + 1]);
    const rest = isLast
      ? after
      : after.replace(
          /(?:[,;:(–—-]| (?:and|but|or|nor|so|you|with|please|also|instead|(?<=(?:[,;]|and|but) )(?:your|the|this) \w+|it)\b| )+$/,
          '',
        );
    const said = /import/i.test(words) && kind !== 'forbid' ? 'import' : (hit.said?.toLowerCase() ?? '');
    const verb = VERBS.find(([pattern]) => pattern.test(said))?.[1] ?? hit.verb ?? 'use';
    const clause = { kind, verb, lead: text.slice(0, subjects[index]), ...(doubt && { doubt }) };
    if (hit.object) return [{ ...clause, object: hit.object + (verb === 'be' ? '' : rest) }];
    if (!isSuffix) return [{ ...clause, object: rest.trim() }];
    const subject = text.slice(subjects[index], start).trim();
    const isUsed = /be used/i.test(words);
    const [prefix = ''] =
      /^(?:(?:the |any )?(?:use|usage) of|using|calling|calls to|importing|converting|casting) /i.exec(
        subject,
      ) ?? [];
    const other = /import/i.test(prefix + words) ? 'import' : /^c(?:onvert|ast)/i.test(prefix) && 'convert';
    const how = other || (prefix || isUsed ? 'use' : 'mention');
    return [{ ...clause, verb: how, object: subject.slice(prefix.length) + rest }];
  });
}
