import { type ListedSentence, ruleLine } from './rule.ts';

/** Each sentence that is not enforced, once. A version that was stored without reasons has the sentences alone. */
export function explainUnenforced({
  unenforced,
  listed = [],
}: {
  unenforced: string[];
  listed?: ListedSentence[];
}): { sentence: string; reasons: string[]; ruleLines: string[] }[] {
  return [...new Set([...unenforced, ...listed.map(({ sentence }) => sentence)])].map((sentence) => {
    const entries = listed.filter((entry) => entry.sentence === sentence);
    return {
      sentence,
      reasons: [...new Set(entries.map(({ reason }) => reason))],
      ruleLines: [...new Set(entries.flatMap(({ suggested }) => suggested.map(ruleLine)))],
    };
  });
}
