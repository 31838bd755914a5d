import type { Reading } from './bans.ts';
import type { Clause } from './clauses.ts';
import type { PlacedSentence } from './places.ts';
import type { Doubt } from './reasons.ts';
import { MAX_LENGTH, maskCode } from './wording.ts';

const CODE =
  /\b(?:loops?|looping|recurs\w+|iteration|built-ins?|comprehensions?|slic(?:es?|ing)|lambdas?|statements?|operators?|librar(?:y|ies)|imports?|regular expressions?|regex|catch exceptions?|data structures?|global|hard-? ?cod\w+|(?:single|one)[- ]lin(?:e|er))\b/i;
const TOOL =
  /^(?:\S+ ){0,2}`?(?:[\w.]+\(\)|(?:dict|dictionary|set|decorator|method|function|module|context manager)s?\b)/i;
const ORDER = /\b(?:allowed|permitted|forbidden|prohibited|banned|(?:do|must|may|should) not)\b/i;
const RESTRICTION =
  /(?:^|[:;(] ?|\b(?:please|you|there|your \w+|(?:this|the) (?:function|method|solution|code)) )(?:(?:do|may|should|shall|are) not|cannot|never|must|should only|should be(?! able)|(?:is|are) (?:required|restricted|limited) to|stay away|refrain|no (?=.*\b(?:allowed|permitted)))|\b(?:not (?:be )?(?:allowed|permitted|accepted)|forbidden|prohibited|banned|off.limits|cheating|at most (?:one|two|\d)|only (?:\S+ ){0,6}(?:allowed|permitted)|(?:no|lose|zero) (?:credit|marks|points))\b/i;
const ON_USING =
  /\bonly .*\b(?:may|can|allowed to) (?:use|call)\b|(?:^|\byou )(?:(?:do|may|must|should) not|cannot) (?:\w+ ){0,3}(?:use|using|refer to|access|rely)\b/i;
const BOILERPLATE =
  /\b(?:do|must|may|should|can) ?not (?:need|have to|worry|forget|hesitate|be afraid|modify|change|edit|remove|delete|touch|alter)\b|^(?:I|we|if)\b/i;
const LICENCE = /\b(?:licen[cs]e|copyright|warrant(?:y|ies))\b/i;

/** Whether a sentence in which no clause was found restricts the code all the same. */
export function mayBeRule(text: string, { isRemark, text: whole }: PlacedSentence): boolean {
  if (whole.length > MAX_LENGTH && /(?:\bnot|n't) (?:use|allowed)\b/i.test(whole)) return true;
  const masked = maskCode(text);
  if (isRemark || BOILERPLATE.test(masked) || LICENCE.test(masked)) return false;
  return (
    ON_USING.test(masked) || (RESTRICTION.test(masked) && (CODE.test(masked) || /\w\(_*\)/.test(masked)))
  );
}

/** Whether a clause that is not enforced may be a rule. Most that name no code are everyday English. */
export function isWorthListing(
  clause: Clause,
  reading: Reading,
  doubt: Doubt,
  sentence: PlacedSentence,
): boolean {
  const { kind, verb, object, lead } = clause;
  const { text, isRemark } = sentence;
  const isNamed = reading.rules.length > 0;
  const namesCode = reading.isTechnical || CODE.test(maskCode(object).split(' ', 6).join(' '));
  const isAside = doubt === 'hint' || /\b(?:I|we|they|tests?|if you) (?:\w+ )?$|^if /i.test(lead);
  if (!isNamed && (isAside || LICENCE.test(text))) return false;
  if (kind === 'only') return !isRemark && !/\bI\b/.test(lead);
  if (kind === 'require') {
    if (doubt === 'hint' || isRemark) return false;
    if (clause.doubt) return isNamed && namesCode && !/\b(?:if|when|we|I|can|may)\b/i.test(lead);
    return isNamed || namesCode || /\b(?:must|required)\b/i.test(text) || TOOL.test(object);
  }
  if (verb === 'instead') return namesCode && !/\b(?:free|may|can)\b/.test(lead);
  if (clause.doubt)
    return clause.doubt === 'limited' || (verb !== 'mention' && !isRemark && (namesCode || isNamed));
  if (verb === 'use' || verb === 'import' || verb === 'penalty') return true;
  if (
    verb === 'define' &&
    /\b(?:functions|methods|classes|variables)\b(?!.*\b(?:below|above|outside)\b)/.test(object)
  )
    return true;
  if (ORDER.test(text)) return namesCode || isNamed;
  return namesCode && !isRemark && !/\b(?:needed|necessary|required)\b/.test(object);
}
