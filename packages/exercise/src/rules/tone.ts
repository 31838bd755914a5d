import { roleOf } from '../layout/roles.ts';
import type { Clause } from './clauses.ts';
import { PENALTY } from './forms.ts';
import type { NameFinder, PlacedSentence } from './places.ts';
import type { Doubt } from './reasons.ts';
import { maskCode, plainWording } from './wording.ts';

const HINT =
  /^[(*_[]*(?:(?:an?|another|some|big|helpful|style|pro) )?(?:hints?|tips?|suggestions?|advice|clue)\b/i;
const OPTIONAL =
  /^[(*_[]*(?:(?:as|for) (?:an? )?)?(?:optional(?:ly)?|bonus|(?:extra |added )?challenge(?=[:,!)])|extra (?:credit|practice)|ideally|preferably|alternatively|further study|stretch)\b/i;
const CONDITION =
  /(?:^|[:;(] ?|\bbut )(?:if|unless|when(?! (?:solving|implementing|writing))|whenever|otherwise|once|in case)\b/i;
const CHOICE = /\b(?:either|one of|alternatives?|options?|versions?|ways|examples?|for instance)\b/i;
const TENTATIVE =
  /\b(?:try|see if|can|could|might|may(?! assume)|able to|possible|consider|recommend\w*|suggest\w*|encouraged?|prefer\w*|easier|better|best|probably)\b/i;
/** What may stand right before "must not use" in an order to the student. */
const SUBJECT =
  /(?:^|[,;:(!–—-]|\b(?:and|but|or|nor|so|that|which|please|also|just|then|now|you|students?|it|remember|sure|careful|function|method|solution|code|implementation|answer|program|class|expression|body|there)s?|[`)]|_\w+)(?: (?:also|really|definitely|absolutely|still|below|here|above))? ?$/i;
const SOMEONE_ELSE =
  /\b(?:I|we|they|python|tests?|users?|clients?|callers?|(?:given|provided|our|my|other) \w+)(?: (?:also|really|still))? $/i;

/** An order that begins a line of its own is no part of the hint on the line before. */
const ORDER =
  /^(?:do not|never|no |you (?:may not|must|cannot|are not)|note:|important|restriction|requirement)/i;

export const isHint = ({ cell, parents, before, isFirst }: PlacedSentence, text: string): boolean =>
  (cell !== '' && roleOf(cell) === 'hints') ||
  [text, ...parents, ...(isFirst && ORDER.test(text) ? [] : before)].some((words) => HINT.test(words));

/** Why a clause is no outright order, if it is not. */
export function toneDoubt(
  clause: Clause,
  sentence: PlacedSentence,
  text: string,
  namesIn: NameFinder,
): Doubt | undefined {
  const { parents, before, isRemark, isComment, place } = sentence;
  const lead = maskCode(clause.lead);
  if (isHint(sentence, text) || /\b(?:hint|tip):/i.test(lead)) return 'hint';
  if (clause.doubt) return clause.doubt;
  const headings = parents
    .map((parent) => maskCode(plainWording(parent)))
    .filter((parent) => parent.endsWith(':'));
  if ([text, ...before, ...headings].some((words) => OPTIONAL.test(words))) return 'conditional';
  if (
    headings.some(
      (heading) =>
        CONDITION.test(heading) ||
        (CHOICE.test(heading) && clause.kind === 'require') ||
        /^examples?:/i.test(heading),
    )
  )
    return 'conditional';
  if (CONDITION.test(lead) && clause.verb !== 'penalty') return 'conditional';
  if (/\?\)?$/.test(text) || SOMEONE_ELSE.test(lead)) return 'advice';
  const own = maskCode(text).slice(lead.length);
  const isWithout =
    /^(?:without|no|instead|rather|not (?!allowed|permitted))/i.test(own) && !/ that you $/.test(lead);
  const near = lead.replace(/.*(?:[;:]|\bbut\b)/, '');
  if (isWithout && (TENTATIVE.test(near) || /\b(?:I|we|my|our|there (?:is|are))\b/i.test(near)))
    return 'advice';
  const hasSubject =
    /^(?:do|must|may|should|shall|can|cannot|never|are|is|ha(?:ve|s)|needs?)\b/i.test(own) &&
    clause.verb !== 'mention';
  if (hasSubject && !SUBJECT.test(lead) && namesIn(clause.lead).length === 0) return 'advice';
  const isFirm =
    /\b(?:must|ha(?:ve|s) to|required|allowed|permitted|forbidden|prohibited)\b/i.test(own) ||
    PENALTY.test(own);
  if (clause.kind === 'require') {
    if (/\b(?:can|could|may|might|try|will|assume)\b/i.test(near)) return 'advice';
    if (!isFirm && (isRemark || (isComment && place === 'file'))) return 'remark';
  }
  const isLoose =
    isComment &&
    place === 'file' &&
    /^without/i.test(own) &&
    !/\b(?:write|implement|solve|complete|this)\b/i.test(lead);
  return (isLoose || (isRemark && isWithout)) && !isFirm ? 'remark' : undefined;
}
