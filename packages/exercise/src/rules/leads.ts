import { readClauses } from './clauses.ts';
import type { PlacedSentence } from './places.ts';
import { plainWording } from './wording.ts';

const OPEN_OBJECT = /^(?:(?:any of )?(?:the following|these)(?: [\w-]+){0,6}|any)? ?:$/i;
const OPEN_VERB = /\b(?:not|never|cannot|not allowed to|not permitted to|must|may):$/i;

/** Joins each item of the list under "Do not use:" to those words, so that it reads as one sentence. */
export function joinLeads(sentences: readonly PlacedSentence[]): PlacedSentence[] {
  const joined: PlacedSentence[] = [];
  let lead: { sentence: PlacedSentence; isVerb: boolean } | null = null;
  for (const sentence of sentences) {
    const text = plainWording(sentence.text);
    if (lead && sentence.isFirst && sentence.parents.at(-1) === lead.sentence.text) {
      if (joined.at(-1) === lead.sentence) joined.pop();
      const standsAlone = !lead.isVerb && /^(?:you|do not|use|no) /i.test(text);
      const opening = lead.isVerb ? lead.sentence.text.slice(0, -1) : lead.sentence.text;
      const item = sentence.text.replace(/(?:[,;]|,? or|,? and)$/, '');
      joined.push(standsAlone ? sentence : { ...lead.sentence, text: `${opening} ${item}` });
      continue;
    }
    joined.push(sentence);
    if (!text.endsWith(':')) continue;
    const last = readClauses(text).at(-1);
    const isVerb = OPEN_VERB.test(text);
    if (isVerb || (last && OPEN_OBJECT.test(last.object))) lead = { sentence, isVerb };
  }
  return joined;
}
