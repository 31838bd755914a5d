import { WinnowFilter } from '@dodona/dolos-core';
import type { ShapeToken } from './code-shape.ts';

/** Below this, about five lines, honest answers are alike by chance. */
export const MIN_TOKENS = 40;
const MAX_TOKENS = 5_000;
const RUN_LENGTH = 12;
const WINDOW = 4;
const MIN_SHARED = 8;
const MIN_SIMILARITY = 0.6;
const MAX_PAIRS = 200;

export interface Side<T> {
  answer: T;
  lines: number[];
}

export interface SimilarPair<T> {
  similarity: number;
  left: Side<T>;
  right: Side<T>;
}

interface Entry<T> {
  answer: T;
  /** The lines under each fingerprint. */
  prints: Map<number, number[]>;
}

/** Dolos's winnowing. Its parsers are native add-ons that need a compiler to install, so the tokens are our own. */
function fingerprints(shape: ShapeToken[]): Map<number, number[]> {
  const prints = new Map<number, number[]>();
  const texts = shape.slice(0, MAX_TOKENS).map((token) => token.text);
  for (const { hash, start, stop } of new WinnowFilter(RUN_LENGTH, WINDOW).fingerprints(texts)) {
    const lines = prints.get(hash) ?? [];
    lines.push(...shape.slice(start, stop + 1).map((token) => token.line));
    prints.set(hash, lines);
  }
  return prints;
}

/** Who has each fingerprint. One that much of the class has is the natural solution, and is taken from everybody. */
function indexRare<T>(entries: Entry<T>[]): Map<number, Entry<T>[]> {
  const holders = new Map<number, Entry<T>[]>();
  for (const entry of entries) {
    for (const hash of entry.prints.keys()) holders.get(hash)?.push(entry) ?? holders.set(hash, [entry]);
  }
  const most = Math.min(100, Math.max(5, entries.length * 0.3));
  for (const [hash, list] of holders) {
    if (list.length > most) for (const entry of list) entry.prints.delete(hash);
  }
  return holders;
}

function sideOf<T>(entry: Entry<T>, other: Entry<T>): Side<T> {
  const lines = [...entry.prints].flatMap(([hash, lines]) => (other.prints.has(hash) ? lines : []));
  return { answer: entry.answer, lines: [...new Set(lines)].sort((a, b) => a - b) };
}

/** The most alike first. */
export function similarPairs<T extends { shape: ShapeToken[] }>(answers: T[]): SimilarPair<T>[] {
  const entries = answers.map((answer) => ({ answer, prints: fingerprints(answer.shape) }));
  const holders = indexRare(entries);
  const seen = new Set<Entry<T>>();
  const pairs = entries.flatMap((left) => {
    seen.add(left);
    const shared = new Map<Entry<T>, number>();
    for (const hash of left.prints.keys()) {
      for (const right of holders.get(hash) ?? [])
        if (!seen.has(right)) shared.set(right, (shared.get(right) ?? 0) + 1);
    }
    return [...shared]
      .filter(([, count]) => count >= MIN_SHARED)
      .map(([right, count]) => ({
        left,
        right,
        similarity: (2 * count) / (left.prints.size + right.prints.size),
      }))
      .filter(({ similarity }) => similarity >= MIN_SIMILARITY);
  });
  return pairs
    .sort((a, b) => b.similarity - a.similarity)
    .slice(0, MAX_PAIRS)
    .map(({ left, right, similarity }) => ({
      similarity,
      left: sideOf(left, right),
      right: sideOf(right, left),
    }));
}
