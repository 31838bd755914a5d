import { createInterface } from 'node:readline';
import { Writable } from 'node:stream';
import { InputError } from '@docgrade/contract';

/** Asks questions on a terminal, or takes each answer from a line of a pipe. */
export function startAsking(): { ask(question: string, secret?: boolean): Promise<string>; close(): void } {
  let muted = false;
  const output = new Writable({
    write(chunk: Buffer, _encoding, done) {
      if (!muted) process.stderr.write(chunk);
      done();
    },
  });
  const terminal = process.stdin.isTTY === true;
  const reader = createInterface({ input: process.stdin, output, terminal, historySize: 0 });
  const lines = reader[Symbol.asyncIterator]();
  return {
    async ask(question, secret = false) {
      reader.setPrompt(`${question}: `);
      if (terminal) reader.prompt();
      muted = secret;
      const line = await lines.next();
      muted = false;
      if (terminal && secret) process.stderr.write('\n');
      if (line.done) throw new InputError('no-answer', `No answer was given for "${question}".`);
      return line.value;
    },
    close: () => reader.close(),
  };
}
