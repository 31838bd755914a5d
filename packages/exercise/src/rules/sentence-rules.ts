import type { Rule } from '@docgrade/contract';
import { type Reading, readBan } from './bans.ts';
import { type Clause, readClauses } from './clauses.ts';
import { readDemand, readMentions, readOnly } from './demands.ts';
import type { GivenNames } from './given-names.ts';
import { isWorthListing, mayBeRule } from './listing.ts';
import type { NameFinder, PlacedSentence } from './places.ts';
import type { Doubt } from './reasons.ts';
import { isHint, toneDoubt } from './tone.ts';
import { MAX_LENGTH, plainWording } from './wording.ts';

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
/** With these, "no sets" is said of the code and not of the data. */
const ON_WORK = /\bin your (?:solution|code|implementation|function|program)s?\b/i;
const SOLVE_IT =
  /^(?:solve|do|write|implement|complete) (?:it|this(?: \w+)?|the (?:problem|function|task)) (?:with )?$/i;
const FIRM = /\b(?:must|ha(?:ve|s) to|required)\b/i;
const COMPREHENSION = /comprehension|generator expression/i;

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
        doubt: reading.rules.length > 0 ? doubt : (clause.doubt ?? reading.doubt),
        clause,
      });
  }
  if (claims.length === 0 && !hinted && mayBeRule(text, sentence)) {
    const clause: Clause = { kind: 'forbid', verb: 'use', lead: '', object: '' };
    claims.push({ kind: 'forbid', rules: [], doubt: 'wording', clause });
  }
  // Any word of comprehensions that does not ban them leaves room for one.
  const isBanned = clauses.some(({ kind, object }) => kind === 'forbid' && COMPREHENSION.test(object));
  if (COMPREHENSION.test(text) && !isBanned) invited.push('comprehension');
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
  const callsIn = (text: string) => [
    ...new Set(text.match(/[\w.]*\w\(\)|\bbuilt-in (?:function `?\w+`?|`?\w+`? (?:function|method))/g)),
  ];
  const near = callsIn(clause.lead);
  const calls = near.length > 0 ? near : callsIn(plainWording(before.at(-1) ?? ''));
  const isClear = /them/i.test(pronoun) ? calls.length > 0 : calls.length === 1;
  return isClear ? { ...clause, object: calls.join(', ') + clause.object.slice(pronoun.length) } : clause;
}

function meaningDoubt(
  { kind, verb, object, lead }: Clause,
  { rules, isTechnical }: Reading,
  sentence: PlacedSentence,
): Doubt | undefined {
  // Beside a function to write, "Use `round()` to round it" points to a tool, and an answer may well take another.
  const isTool =
    rules.every((rule) => /\(\)$|^import |^slice$|^getitem$/.test(rule)) || /\bnote\b/i.test(lead);
  const isPointer = isTool && / (?:to|for|instead|on) /.test(sentence.text) && !FIRM.test(sentence.text);
  if (kind === 'require' && isPointer && (sentence.isInCode || sentence.isComment)) return 'advice';
  // "Use `is` instead of `==`" is about one comparison, and "recursion instead of a loop" about the whole answer.
  if (verb === 'instead')
    return rules.every((rule) => /^(?:for|while|recursion|for-loop)$/.test(rule)) ? undefined : 'advice';
  if (verb === 'define')
    return isTechnical || rules.includes('class') || /^any (?:new )?(?:list|dict|set)/.test(object)
      ? undefined
      : 'ambiguous';
  if (verb !== 'mention') return undefined;
  const around = [...sentence.parents, ...sentence.before, sentence.text]
    .map((text) => text.slice(0, MAX_LENGTH))
    .join(' ');
  const isOfData =
    (/\b(?:program|code|source|text|string|line)s? (?:with )?$/i.test(lead) &&
      /^(?:return|remove|strip)|, and return/i.test(lead)) ||
    (/^(?:an? |any )?loops?\b/i.test(object) && GRAPHS.test(around) && !/recurs/i.test(around)) ||
    (/^(?:an? |any )?(?:slices?|library|libraries|inheritance|iteration)\b(?! allowed| or|,)/i.test(object) &&
      !/allowed|permitted/i.test(around));
  const isOnSorting = /^sorting (?:is )?allowed/i.test(object);
  const isOnWork = rules.length > 0 && (ON_WORK.test(object) || SOLVE_IT.test(lead));
  return !(isTechnical || isOnSorting || isOnWork) || isOfData ? 'ambiguous' : undefined;
}
