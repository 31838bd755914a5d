import { LineQueue } from '../line-queue.ts';

/** The engine streams its progress and its events in this form. */
export async function* readJsonLines(stream: NodeJS.ReadableStream): AsyncGenerator<unknown> {
  const lines = new LineQueue();
  for await (const chunk of stream) {
    lines.push(Buffer.from(chunk));
    for (let line = lines.shift(); line !== undefined; line = lines.shift()) {
      if (line.trim()) yield JSON.parse(line);
    }
  }
}
