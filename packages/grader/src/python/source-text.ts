import type { Span } from './tree.ts';

export interface Edit {
  start: number;
  end: number;
  text: string;
}

/** Turns Python's positions, whose columns are in bytes, into positions in a string. */
export class SourceText {
  readonly lines: string[];
  readonly #starts: number[] = [];

  constructor(readonly text: string) {
    this.lines = text.split('\n');
    let start = 0;
    for (const line of this.lines) {
      this.#starts.push(start);
      start += line.length + 1;
    }
  }

  line(number: number): string {
    return this.lines[number - 1] ?? '';
  }

  /** In characters, from 1. */
  column(line: number, bytes: number): number {
    return [...this.#before(line, bytes)].length + 1;
  }

  range([line, column, endLine, endColumn]: Span): { start: number; end: number } {
    return { start: this.#offset(line, column), end: this.#offset(endLine, endColumn) };
  }

  /** @param edits Within the span. */
  slice(span: Span, edits: Edit[] = []): string {
    const { start, end } = this.range(span);
    const text = edits.length > 0 ? this.edited(edits) : this.text;
    return text.slice(start, end + text.length - this.text.length);
  }

  /** Edits must not overlap. Insertions at one place keep their order. */
  edited(edits: Edit[]): string {
    let result = '';
    let done = 0;
    for (const { start, end, text } of edits.toSorted((a, b) => a.start - b.start)) {
      result += this.text.slice(done, start) + text;
      done = end;
    }
    return result + this.text.slice(done);
  }

  #before(line: number, bytes: number): string {
    return Buffer.from(this.line(line).slice(0, bytes)).toString('utf8', 0, bytes);
  }

  #offset(line: number, bytes: number): number {
    return (this.#starts[line - 1] ?? this.text.length) + this.#before(line, bytes).length;
  }
}

/** With one kind of line end, a final newline and no byte order mark. */
export function normalizeSource(text: string): string {
  const lines = text.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n');
  return lines === '' || lines.endsWith('\n') ? lines : `${lines}\n`;
}
