import { KEYWORDS } from '../python/names.ts';
import type { Clause } from './clauses.ts';
import type { GivenNames } from './given-names.ts';
import { importsExcept, modulesIn } from './imports.ts';
import { type List, readList, splitItems } from './list.ts';
import type { Doubt } from './reasons.ts';
import { readItems, readTerm, type Term } from './terms.ts';
import { maskCode } from './wording.ts';

/** What a clause says. */
export interface Reading {
  /** The nearest rules. With a doubt other than `partly`, they are only suggested. */
  rules: readonly string[];
  doubt?: Doubt | undefined;
  /** Whether its words can only mean Python. */
  isTechnical: boolean;
}

const WORK =
  '(?:function|method|problem|question|exercise|task|solution|code|implementation|answer|program|file|module|assignment|lab|homework|hw|project|class|part|section|one|challenge|version|body|definition|exam|quiz|problem set|course|submission)s?';
/** Words that do not narrow a ban. Which part of the file they name is for `scopeOf` to say. */
const HARMLESS = new RegExp(
  `^,? (?:${[
    String.raw`(?:in|inside|within|for) (?:part|question|problem|exercise|task) (?:[a-z]|\d+[a-z]?)`,
    String.raw`(?:in|for|on|within|inside|throughout|to|as part of) (?:(?:any|all|each|either|both)(?: part)? (?:of )?)?(?:(?:this|these|your|the)(?: whole| entire| following| final| submitted| \S+\.py)? )?${WORK}(?: (?:body|below|\d+|of (?:the )?\S*\w|(?:or|and) (?:its |any |your )?helper(?:s| functions?)))?`,
    'in (?:your )?\\S+\\.py`?(?: file)?',
    'either|for (?:this|these)|(?:in )?here|in python(?: 3)?|anywhere|at all|whatsoever|please',
    'or in any helper(?: function)?s?|in any (?:way|form)|of any (?:kind|sort|type|form)|of your own',
    '(?:is |are )?(?:allowed|permitted)|(?:may|can|should) be used',
    String.raw`(?:to|when|while|in|for) (?:solv|do|implement|complet|writ|answer|accomplish|achiev)\w* (?:this|it|so|these|the|your)(?: ${WORK})?`,
  ].join('|')})(?=$|[ ,;.!])`,
  'i',
);
const EXPLANATION =
  /^(?:[;!.]|,? (?:because|since|as (?:it|this|that|they|we|you)|so|will|instead|but|otherwise|and (?:also|should|must|make|return)|or (?:else|you|your|the)|-+|–|—)(?: |,|$)|, (?:it|this|that|they|we|you|your|which|even|just|only|use|the tests|please)\b)/i;
const RELATIVE = /^ (?:that|which|from|of|with|you|we|not)\b/i;
const LIMIT =
  /\b(?:unless|except|other than|only (?:if|when|once|in|for)|optional(?:ly)?|if (?:possible|you can)|more than|twice)\b/i;
const PLACE =
  /^(?:in|inside|within|outside|to|for|on|at|if|when|where|while)\b(?![- ](?:loop|statement|or\b|and\b)|,|\/|$)/i;
/** A right answer may need these for something other than the purpose that the sentence names. */
const GENERAL =
  /^(?!import |reversed-slice|string-method)(?:[^(]*|(?:print|input|len|range|int|str|list|float|\.append)\(\))$/;
const CATEGORY =
  /\b(?:functions?|methods?|built-ins?|librar(?:y|ies)|modules?|packages?|features?|constructs?|operators?|operations?|statements?|keywords?|tools?|structures?|shortcuts?|tricks?|anything|following|these|types?)$/i;

/** A construct with the words that narrow it to another word of the vocabulary. */
const PARAPHRASES: readonly (readonly [RegExp, string])[] = [
  [
    /\bslic(?:e|es|ing) (?:with an? negative (?:step|stride)|(?:it |them )?(?:backwards?|in reverse))/i,
    'reversed slice',
  ],
  [
    /(?:the )?`?\*`?(?: operator)? (?:to repeat|on|with) (?:(?:an?|the|your) )?(?:string|character|list)s?/i,
    'string repetition',
  ],
];

/** Reads what follows "Do not use". `isDefinition` tells the names that can be a rule's scope. */
export function readBan(clause: Clause, given: GivenNames, isDefinition: (text: string) => boolean): Reading {
  const isOwnImport = /^any of your own\b/.test(clause.object) && /\bimport/.test(clause.lead);
  const list = readList(isOwnImport ? 'imports' : asUse(clause));
  const verb = clause.verb === 'import' ? 'module' : '';
  const terms = readItems(list.items, 'forbid', given, verb);
  const last = terms.at(-1);
  const tail = withoutHarmless(list.tail, isDefinition);
  const isCategory = CATEGORY.test(list.items.at(-1) ?? 'these');
  const examples = readExamples(list, terms, isCategory, given, verb);
  const exempted = list.exception === null ? null : exempt(last, list.exception, given);
  // "Any function that sorts" and "methods except `len()`" narrow the last item alone.
  const isFrom = /^ (?:from|of|in|on) (?:the |python's )?`?\w+`?(?: module| library| class)?$/i.test(tail);
  const isSource = isFrom && /\(\)$/.test(last?.rules[0] ?? '') && /^ (?:from|of)|module|library/.test(tail);
  const narrowsLast =
    list.exception === null ? RELATIVE.test(tail) && !isSource : isCategory || last?.rules[0] === 'import';
  const kept = narrowsLast ? [...terms.slice(0, -1), ...(exempted ? [exempted] : [])] : terms;
  const all = [...kept, ...(list.exception === null ? examples : [])];
  const rules = [...new Set(all.flatMap((term) => term.rules))];
  // One keyword may be English, and "break/continue" is not.
  const areKeywords = list.items.length > 1 && list.items.every((item) => KEYWORDS.has(item));
  const isTechnical = areKeywords || [...terms, ...examples].some((term) => term.isTechnical);
  if (rules.length === 0) {
    const nearest = terms.flatMap((term) => term.rules);
    return { rules: nearest, doubt: nearest.length > 0 ? 'limited' : 'unknown', isTechnical };
  }
  const isPurpose =
    /^ (?:to \w|for (?!string)\w+ing\b)/.test(tail) && !rules.some((rule) => GENERAL.test(rule));
  const isOfType =
    /^ (?:for|on|of) (?:strings|lists)$/.test(tail) && rules.every((rule) => rule.startsWith('.'));
  const isWhole =
    tail === '' || isOfType || isSource || isPurpose || RELATIVE.test(tail) || EXPLANATION.test(tail);
  const isLimited =
    !isWhole ||
    LIMIT.test(maskCode(tail)) ||
    (list.exception !== null && !narrowsLast) ||
    list.asides.some((aside) => limits(aside, rules, given));
  const isAll =
    kept.length === terms.length &&
    terms.every(
      (term, index) =>
        term.rules.length > 0 || (examples.length > 0 && /following|these/.test(list.items[index] ?? '')),
    );
  const hasGap =
    !isAll || (terms.every((term) => term.rules.length === 0) && examples.length < list.examples.length);
  return { rules, doubt: isLimited ? 'limited' : hasGap ? 'partly' : undefined, isTechnical };
}

/** The object of another verb, as that of "use". */
function asUse({ verb, object }: Clause): string {
  if (verb === 'convert') {
    const [, type = '', rest = ''] =
      /\b(?:in)?to (?:an? )?`?(str|list|set|int|tuple)(?:ing|eger)?s?\b`?(?: first)?(.*)/i.exec(object) ?? [];
    return type ? `\`${type.toLowerCase()}()\`${rest}` : '';
  }
  const text = PARAPHRASES.reduce((words, [pattern, name]) => words.replace(pattern, name), object).replace(
    /(?<=^|, | or )(?:anything|(?:any (?:of the )?|the )?(?:functions?|methods?)) (?:from|in|of) (?:the )?(`?[\w.]+`?)(?: module| library| package)|\banything from (`?[\w.]+`?)/gi,
    '$1$2 module',
  );
  if (verb === 'import')
    return text.replace(/^(?:anything(?: else)?|any(?: others?| more)?(?=[.!]|$)|(?=[.!]|$))/i, 'imports');
  if (verb !== 'define') return text;
  return text.replace(/^(?:(?:an?|any|new|other|additional|extra|more|your own) )*functions?\b/i, '`def`');
}

function withoutHarmless(tail: string, isDefinition: (text: string) => boolean): string {
  const [named = ''] =
    /^ (?:in|inside|within|for|(?:when|while) (?:implementing|writing)|to implement) (?:the |your )?(?:function |method |body of )?[\w`.()]+(?:(?:,|,? and|,? or) [\w`.()]+)*(?: function| method)?/i.exec(
      tail,
    ) ?? [];
  const length = HARMLESS.exec(tail)?.[0].length ?? (isDefinition(named) ? named.length : 0);
  return length === 0 ? tail : withoutHarmless(tail.slice(length), isDefinition);
}

/** An example of a known construct adds only what it names outright. Those of "built-in functions" are the ban. */
function readExamples(
  list: List,
  terms: Term[],
  isCategory: boolean,
  given: GivenNames,
  verb: 'module' | '',
): Term[] {
  const asides = list.asides.flatMap((aside) =>
    /\b(?:ok|okay|fine|allowed|may|can|but|use|instead|is|are)\b/i.test(maskCode(aside))
      ? []
      : splitItems(
          aside.replace(
            /^(?:e\.?g\.?|i\.?e\.?|such as|like|including|for example|no)[:,]? |,? etc\.?$/gi,
            '',
          ),
        ),
  );
  const isKnown = (terms.at(-1)?.rules.length ?? 0) > 0;
  if (!isKnown && !isCategory) return [];
  const noun = /method/i.test(list.items.at(-1) ?? '') ? 'method' : verb;
  // In an example, `pow(x, 2)` and `x ** 2` stand for the function and the operator.
  const named = [...list.examples, ...asides].map((item) =>
    item.replace(/(?<=\w)\(.*\)/, '()').replace(/^`?[\w.]+ ([-+*/%]{1,2}) [\w.]+`?$/, '$1'),
  );
  return readItems(named, 'forbid', given, noun).filter(
    ({ rules }) =>
      rules.length > 0 &&
      (!isKnown || rules.every((rule) => !GENERAL.test(rule) || /comprehension/.test(rule))),
  );
}

function exempt(last: Term | undefined, exception: string, given: GivenNames): Term | null {
  const modules = last?.rules[0] === 'import' ? modulesIn(exception) : null;
  const rule = modules && importsExcept(modules, given);
  return rule ? { rules: [rule], isTechnical: true } : null;
}

/** "(`for`, `while`)" only names the construct again; "(optional)" and "(in `result_a`)" take the ban back. */
function limits(aside: string, rules: readonly string[], given: GivenNames): boolean {
  if (splitItems(aside).every((item) => readTerm(item, 'forbid', given).rules.length > 0)) return false;
  const isAllowing =
    /\b(?:is|are) (?:ok|okay|fine)\b/i.test(aside) && rules.some((rule) => /-method$|^import$/.test(rule));
  return (
    isAllowing ||
    LIMIT.test(maskCode(aside)) ||
    /^(?:besides|apart|aside|beyond)\b/i.test(aside) ||
    (PLACE.test(aside) &&
      !/^for (?:example|instance)/i.test(aside) &&
      withoutHarmless(` ${aside}`, () => false) !== '')
  );
}
