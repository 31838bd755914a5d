import type { Definition } from './outline.ts';
import { isHeading, type Place, type PlacedSentence } from './places.ts';

const LABEL = /^\w+ \w+/;

/** The parts into which headings such as "Part E" cut a file. */
export class Parts {
  readonly #byLabel = new Map<string, Place>();
  /** For the passage of a heading: the functions to write between it and the next heading. */
  readonly #byLine = new Map<number, string[]>();

  /** @param open The definitions that the student is to write, in the file's order. */
  constructor(sentences: readonly PlacedSentence[], open: readonly Definition[]) {
    const headings = sentences.filter((one) => !one.isInCode && isHeading(one));
    let next = 0;
    for (const [index, { text, line, place, isComment }] of headings.entries()) {
      const end = headings[index + 1]?.line ?? Infinity;
      const below: string[] = [];
      for (let one = open[next]; one && one.start < end; one = open[++next])
        if (one.start > line) below.push(one.name);
      // Of several headings in one passage, none stands over the code below.
      this.#byLine.set(line, this.#byLine.has(line) ? [] : below);
      const named = typeof place === 'string' ? 'unknown' : place;
      this.#byLabel.set(
        LABEL.exec(text)?.[0].toLowerCase() ?? '',
        isComment && below.length > 0 ? below : named,
      );
    }
  }

  labelled(label: string): Place {
    return this.#byLabel.get(label.toLowerCase()) ?? 'unknown';
  }

  /** The one function to write under the heading of this passage, whatever helpers stand before it. */
  under(line: number): Place {
    const below = this.#byLine.get(line) ?? [];
    return below.length === 1 ? below : 'unknown';
  }
}
