import type { Rule } from '@docgrade/contract';
import { type Reading, readBan } from './bans.ts';
import { type Clause, readClauses } from './clauses.ts';
import { readDemand, readMentions, readOnly } from './demands.ts';
import type { GivenNames } from './given-names.ts';
import type { NameFinder, PlacedSentence } from './places.ts';
import type { Doubt } from './reasons.ts';
import { isHint, toneDoubt } from './tone.ts';
import { maskCode, plainWording } from './wording.ts';

/** What one clause says, before its scope is known and the other sentences are heard. */
export interface Claim {
  kind: Rule['kind'];
  rules: readonly string[];
  doubt: Doubt | undefined;
  clause: Clause;
}

export interface SentenceRules {
  claims: Claim[];
  /** What it asks for, allows or hints at. */
  invited: string[];
}

/** Where these are spoken of, a loop may be one of theirs. */
const GRAPHS = /\b(?:graphs?|paths?|cycles?|edges?|vert(?:ex|ices)|routes?|mazes?|acyclic|tracks?)\b/i;
const CODE_WORDS =
  /\b(?:loops?|recurs\w+|built-ins?|comprehensions?|slic(?:es?|ing)|lambdas?|statements?|operators?|librar(?:y|ies)|imports?|regular expressions?|regex|data structures?|global|hard-? ?cod\w+)\b/i;
const TOOLS =
  /^(?:\S+ ){0,2}`?(?:[\w.]+\(\)|(?:dict|dictionary|set|decorator|method|function|module|context manager)s?\b)/i;
const RESTRICTS =
  /(?:^|[:;(] ?|\b(?:please|you|your \w+|(?:this|the) (?:function|method|solution|code)) )(?:(?:do|may|should|shall|are) not|cannot|never|must|(?:is|are) (?:required|restricted|limited) to|stay away|no )|\b(?:not (?:allowed|permitted|accepted)|forbidden|prohibited|banned|only (?:\S+ ){0,6}(?:allowed|permitted)|(?:no|lose|zero) (?:credit|marks|points))\b/i;
const NO_RULE =
  /\b(?:do|must|may|should|can) ?not (?:need|have to|worry|forget|modify|change|edit|remove|delete|touch|alter)\b|\b(?:licen[cs]e|copyright|warrant(?:y|ies)|this file except)\b|^(?:I|we)\b/i;

export function readSentence(
  sentence: PlacedSentence,
  given: GivenNames,
  namesIn: NameFinder,
): SentenceRules {
  const text = plainWording(sentence.text);
  const clauses = readClauses(text).map((clause) => withAntecedent(clause, sentence));
  const hinted = isHint(sentence, text);
  const claims: Claim[] = [];
  const invited = hinted && clauses.length === 0 ? readMentions(text.replace(/^\w+: /, ''), given) : [];
  for (const clause of clauses) {
    const isInvitation =
      clause.kind !== 'forbid' &&
      !(
        clause.doubt &&
        /\b(?:could|would|can|normally|usually|we|I|like|same|instead of)\b|^$/i.test(clause.lead)
      );
    if (isInvitation && !sentence.isRemark) invited.push(...readMentions(clause.object, given));
    if (clause.kind === 'allow') continue;
    const reading = readClause(clause, given, namesIn);
    const doubt =
      toneDoubt(clause, sentence, text, namesIn) ?? meaningDoubt(clause, reading, sentence) ?? reading.doubt;
    const kind = clause.kind === 'require' ? 'require' : 'forbid';
    if (doubt === undefined || doubt === 'partly' || isWorthListing(clause, reading, doubt, sentence))
      claims.push({
        kind,
        rules: reading.rules,
        doubt: reading.rules.length > 0 ? doubt : reading.doubt,
        clause,
      });
  }
  const masked = maskCode(text);
  if (
    NO_RULE.test(masked) &&
    claims.every(
      ({ rules, clause }) =>
        rules.length === 0 && (clause.kind !== 'forbid' || /licen[cs]e|copyright/i.test(masked)),
    )
  )
    return { claims: [], invited };
  if (
    claims.length === 0 &&
    !hinted &&
    ((RESTRICTS.test(masked) && CODE_WORDS.test(masked)) ||
      /\bonly .*\b(?:may|can|allowed to) (?:use|call)\b/i.test(masked)) &&
    !sentence.isRemark
  ) {
    const clause: Clause = { kind: 'forbid', verb: 'use', lead: '', object: '' };
    claims.push({ kind: 'forbid', rules: [], doubt: 'wording', clause });
  }
  const isBanned = clauses.some(
    ({ kind, object }) => kind === 'forbid' && /comprehension|generator/i.test(object),
  );
  if (
    /comprehension|generator expression/i.test(text) &&
    !isBanned &&
    !/\bnot? .*comprehension/i.test(clauses.length ? '' : text)
  )
    invited.push('comprehension');
  return { claims, invited };
}

function readClause(clause: Clause, given: GivenNames, namesIn: NameFinder): Reading {
  if (clause.kind === 'only') return readOnly(clause, given);
  if (clause.kind === 'require') return readDemand(clause, given);
  return readBan(clause, given, (words) => namesIn(words).length > 0);
}

/** "Python has `sum()` for this, but do not use it." */
function withAntecedent(clause: Clause, { before }: PlacedSentence): Clause {
  const [pronoun] = /^(?:it|them|(?:that|this) (?:built-in|function|method))\b/i.exec(clause.object) ?? [];
  if (!pronoun || clause.kind !== 'forbid' || clause.verb !== 'use') return clause;
  const callsIn = (text: string) => [...new Set(text.match(/[\w.]*\w\(\)/g))];
  const near = callsIn(clause.lead);
  const calls = near.length > 0 ? near : callsIn(plainWording(before.at(-1) ?? ''));
  const isClear = /them/i.test(pronoun) ? calls.length > 0 : calls.length === 1;
  return isClear ? { ...clause, object: calls.join(', ') + clause.object.slice(pronoun.length) } : clause;
}

function meaningDoubt(
  { verb, object }: Clause,
  { rules, isTechnical }: Reading,
  sentence: PlacedSentence,
): Doubt | undefined {
  // "Use `is` instead of `==`" is about one comparison, and "recursion instead of a loop" about the whole answer.
  if (verb === 'instead')
    return rules.every((rule) => /^(?:for|while|recursion|for-loop)$/.test(rule)) ? undefined : 'advice';
  if (verb === 'define') return isTechnical || rules.includes('class') ? undefined : 'ambiguous';
  if (verb !== 'mention') return undefined;
  const around = [...sentence.parents, ...sentence.before, sentence.text]
    .map((text) => text.slice(0, 500))
    .join(' ');
  const isOfData =
    (/^(?:an? |any )?loops?\b/i.test(object) && GRAPHS.test(around) && !/recurs/i.test(around)) ||
    (/^(?:an? |any )?(?:slices?|library|libraries|inheritance|iteration)\b(?! allowed| or|,)/i.test(object) &&
      !/allowed|permitted/i.test(around));
  return !isTechnical || isOfData ? 'ambiguous' : undefined;
}

/** An order not to use something always is. Other wordings are everyday English unless they name code. */
function isWorthListing(
  clause: Clause,
  { rules, isTechnical }: Reading,
  doubt: Doubt,
  { isRemark, text }: PlacedSentence,
): boolean {
  const { kind, verb, object, lead } = clause;
  const namesCode = isTechnical || CODE_WORDS.test(maskCode(object).split(' ', 6).join(' '));
  if (doubt === 'hint' && rules.length === 0) return false;
  if (/\b(?:I|we|they|tests?) (?:\w+ )?$/i.test(lead) && (kind !== 'forbid' || rules.length === 0))
    return false;
  if (kind === 'only') return !isRemark && !/\bI\b/.test(lead);
  if (kind === 'require') {
    if (doubt === 'hint' || isRemark) return false;
    if (clause.doubt && /\b(?:if|when|we|I)\b/i.test(lead)) return false;
    return clause.doubt
      ? rules.length > 0 && isTechnical
      : rules.length > 0 || namesCode || /\b(?:must|required)\b/i.test(text) || TOOLS.test(object);
  }
  if (
    verb === 'use' &&
    !clause.doubt &&
    /\b(?:use|using|call|calling)\b/i.test(text) &&
    !/\bif you $/i.test(lead)
  )
    return true;
  if (verb === 'import' || verb === 'penalty' || (verb === 'use' && /^(?:please |you )?$/i.test(lead)))
    return true;
  if (
    verb === 'define' &&
    /\b(?:functions|methods|classes|variables)\b/.test(object) &&
    !/\b(?:below|above|outside)\b/.test(object)
  )
    return true;
  if (verb === 'instead' && /\b(?:free|may|can)\b/.test(lead)) return false;
  const isOrder = /\b(?:allowed|permitted|forbidden|prohibited|banned|(?:do|must|may|should) not)\b/i.test(
    text,
  );
  if (clause.doubt && !/avoid|try|sort|iterativ/i.test(text))
    return namesCode && /\b(?:function|solution|code|you)\b/i.test(lead) && verb !== 'mention';
  return (
    (namesCode && (!isRemark || isOrder) && !/\b(?:needed|necessary|required)\b/.test(object)) ||
    (rules.length > 0 && isOrder)
  );
}
