const NEWLINE = 0x0a;

/** Splits on demand, so that a flood of tiny lines costs no more than its bytes. */
export class LineQueue {
  readonly #unread: Buffer[] = [];
  #partial: Buffer[] = [];

  push(chunk: Buffer): void {
    this.#unread.push(chunk);
  }

  shift(): string | undefined {
    for (let chunk = this.#unread.shift(); chunk; chunk = this.#unread.shift()) {
      const end = chunk.indexOf(NEWLINE);
      if (end < 0) {
        this.#partial.push(chunk);
        continue;
      }
      const line = Buffer.concat([...this.#partial, chunk.subarray(0, end)]);
      this.#partial = [];
      this.#unread.unshift(chunk.subarray(end + 1));
      return line.toString();
    }
    return undefined;
  }
}
