import type { Rule } from '@docgrade/contract';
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

interface Form {
  pattern: RegExp;
  kind: Clause['kind'];
  verb?: string;
  /** The construct, where the wording itself names it. */
  object?: string;
  /** Its object stands before it: "X is not allowed". */
  isSuffix?: boolean;
  /** What the words before it must match. */
  needs?: RegExp;
  doubt?: Doubt;
}

const ALSO = '(?:(?:also|ever|even|just|simply|directly|explicitly|strictly|actually|be|try to) ){0,2}';
const NOT = `(?:(?:do|must|may|should|shall|can) ${ALSO}(?:not|never)|never|cannot|(?:are |is )?(?:not (?:allowed|permitted|supposed|ok|okay)|forbidden|prohibited|banned|not(?<=are not)) (?:to|from)|(?<=(?:remember|sure|careful) )(?:not to|to not)|refrain from|must avoid),? ${ALSO}`;
const VERB =
  '(?<verb>us(?:e|ing)(?: or call)?|call(?:ing)?(?: or use)?|invok(?:e|ing)|utili[sz](?:e|ing)|employ|mak(?:e|ing) (?:any )?use of|rely(?:ing)? on|import(?:ing)?(?: or use)?|defin(?:e|ing)|declar(?:e|ing)|creat(?:e|ing)|writ(?:e|ing)|add(?:ing)?|convert(?:ing)?|cast(?:ing)?|turn(?:ing)?|contain|include|have|involve)(?: or import)?';
const MUST =
  '(?:must|should|shall|ha(?:ve|s) to|needs? to|(?:are|is) (?:required|expected) to|(?:be|make) sure (?:to|(?:that )?you)|remember to) ';
const START = String.raw`(?<=^|[,;:!] |\(|[-–—] |\b(?:and|but|please|then|instead|so) )`;
const SOLVE = '(?:implement|write|rewrite|solve|do|define|create|complete)';
const DONE = '(?:be (?:implemented|written|solved|done|defined) )';
const BANNED = '(?:not (?:allowed|permitted)|forbidden|prohibited|banned|disallowed|off[- ]limits)';
const PENALTY =
  /\b(?:fail|(?:no|zero|lose|not (?:get|receive|earn)(?: any| full)?) (?:credit|marks|points)|(?:a|get|receive|in|score) (?:zero|0)|penal|deduct|not be (?:accepted|graded))/i;

const form = (source: string, kind: Clause['kind'], rest: Partial<Form> = {}): Form => ({
  pattern: new RegExp(String.raw`\b(?:${source})(?![\w(-])`, 'gi'),
  kind,
  ...rest,
});

/** Where two overlap, the one that starts first counts, and then the one that is listed first. */
const FORMS: readonly Form[] = [
  form(
    `${NOT}(?:be recursive|recurse|call itself|${DONE}?recursively|${SOLVE} (?:\\w+ ){1,2}recursively)`,
    'forbid',
    { object: 'recursion' },
  ),
  form(`(?:${NOT}(?:loop|iterate)|without (?:looping|iterating))`, 'forbid', { object: 'loops' }),
  form(`${NOT}(?:slice)`, 'forbid', { object: 'slicing' }),
  form(`${NOT}sort|without sorting(?= (?:the|it|them))`, 'forbid', { object: 'sorting', doubt: 'limited' }),
  form(`(?:(?:do|does|will) not (?:have|need) to use|no need (?:to use|for)|not required to use)`, 'allow', {
    verb: 'none',
  }),
  form(`${NOT}${VERB}`, 'forbid'),
  form(
    `${NOT}(?:be )?(?:implemented|written|solved|done|${SOLVE} (?:it|this(?: \\w+)?)) (?:using|with|by)`,
    'forbid',
  ),
  form(`(?<=\\b(?:or|nor) )${VERB}`, 'forbid', { needs: new RegExp(`\\b(?:${NOT}|without )`, 'i') }),
  form(`does not ${VERB}`, 'forbid', {
    needs:
      /\b(?:function|method|expression|solution|version|program|implementation)(?: \S+)? (?:that|which) $|\b(?:sure|ensure) /i,
  }),
  form(
    `(?:try (?:not to|to not|to avoid)|avoid|does not|will not)(?: ${VERB})|avoid(?: the use of)?`,
    'forbid',
    { doubt: 'advice' },
  ),
  form(
    `without (?:ever |directly |explicitly )?(?:${VERB}|(?:the |any )?(?:use|help) of)|no use of`,
    'forbid',
  ),
  form('without', 'forbid', { verb: 'mention' }),
  form('(?<=\\b(?:use|using) )no|use neither', 'forbid'),
  form('import nothing|only imports? allowed', 'forbid', { object: 'imports' }),
  form(`(?:${START}|(?<=\\b(?:with|have|contain|be|absolutely|means|that) ))(?:no|neither)`, 'forbid', {
    verb: 'mention',
  }),
  form(
    `(?:the following (?:[\\w-]+ ){0,3})?${START.replace('^', '^|(?:are|is) ')}(?:${BANNED}|cannot be used)(?: [\\w-]+){0,3}(?=:)`,
    'forbid',
  ),
  form(
    `(?:(?:is|are) (?:also |strictly |all )?)?${BANNED}(?! to\\b)|(?:(?:may|must|should) not|cannot|(?:is|are) not (?:allowed )?to) be (?:used|called|imported)`,
    'forbid',
    { isSuffix: true },
  ),
  form(
    `(?:if you|(?:solutions?|answers?|code|submissions?) (?:that|which)) (?<verb>use|call|import)s?|^(?:using|(?:any |the )?use of)(?=.* will )`,
    'forbid',
    { verb: 'penalty' },
  ),
  form(
    `(?:(?:may|can|must|should|are allowed to) )?(?:only (?:allowed to )?(?<verb>use|import)|(?:use|using|import) only)`,
    'only',
  ),
  form(
    '(?:may|can|could|might|allowed to|free to|welcome to|(?:ok|okay|fine) to|want to) (?:also |still )?(?<verb>use|call|import|add imports? from)|consider using|try using',
    'allow',
  ),
  form('(?:is|are)(?:, however,| also| still)? (?:allowed|permitted|fine|ok|okay)', 'allow', {
    isSuffix: true,
    needs: /^(?!.*\b(?:no|neither|nothing|none|only) [^;:]*$)/i,
  }),
  form(
    `${MUST}(?:be (?:an? )?(?:\\w+ly )?recursive(?: function| method)?|${DONE}(?:recursively|(?:using|with) recursion)|call itself(?: recursively)?)|${START}${SOLVE} (?:an? |the )?(?:short |simple |new )?recursive (?:python )?(?:function|method|solution|version|implementation|procedure)`,
    'require',
    { object: 'recursion', verb: 'be' },
  ),
  form('recursively(?=[.,;!]|$| \\(| and | without)|(?:using|with) recursion', 'require', {
    object: 'recursion',
    verb: 'be',
    needs: new RegExp(`(?:^|[,:] |${MUST})${SOLVE} (?:it|this|the (?:function|method)|\`)[^,]{0,30}$`, 'i'),
  }),
  form(
    `${MUST}(?:be (?:iterative|non-?recursive)|${DONE}iteratively)|${START}${SOLVE} (?:(?:it|this(?: \\w+)?) iteratively|an? (?:iterative|non-?recursive) (?:function|method|solution|version|implementation))`,
    'forbid',
    { object: 'recursion', verb: 'be' },
  ),
  form('recursively(?=[.,;!]|$)', 'require', { object: 'recursion', verb: 'be', doubt: 'advice' }),
  form('iteratively(?=[.,;!]|$)', 'forbid', { object: 'recursion', verb: 'be', doubt: 'advice' }),
  form(
    `(?:${START}|${MUST})(?:use|make use of)(?! of| no | neither)|${MUST}${DONE}(?:using|with)`,
    'require',
  ),
  form(`using(?! no |.* (?:is|are) (?:\\w+ )?${BANNED})`, 'require', { doubt: 'advice' }),
  form('(?<=, |\\(|\\band |\\bbut )not(?: with| using)?', 'forbid', {
    verb: 'contrast',
    needs: /\b(?:use|using|recursive|recursively)\b/i,
  }),
  form('(?:instead of|rather than)(?: using)?', 'forbid', { verb: 'instead', needs: /\b(?:use|using)\b/i }),
];

/** Spares most sentences of a file the search for each form. */
const ANY_FORM =
  /\b(?:not?|never|cannot|neither|without|us(?:e|ing)|avoid|refrain|must|should|only|may|can|could|allowed|permitted|forbidden|prohibited|banned|disallowed|limits|fine|ok|okay|call|imports?)\b|recurs|iterativ/i;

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
          /(?:[,;:(–—-] ?| (?:and|but|or|nor|so|you|with|please|also|instead|(?:your|the|this) \w+|it)\b| )+$/,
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
      /^(?:(?:the |any )?(?:use|usage) of|using|calling|calls to|importing) /i.exec(subject) ?? [];
    const how = /import/i.test(prefix + words) ? 'import' : prefix || isUsed ? 'use' : 'mention';
    return [{ ...clause, verb: how, object: subject.slice(prefix.length) + rest }];
  });
}
