const LOG_INTERVAL_MS = 5000;

/** Says on stderr how long work is going: in place on a terminal, and now and then in a log. */
export function startStatusLine(): { show(text: string): void; clear(): void } {
  let shownAt = performance.now();
  const { stderr } = process;
  return {
    show(text) {
      if (stderr.isTTY) stderr.write(`\r${text}\x1b[K`);
      else if (performance.now() - shownAt > LOG_INTERVAL_MS) {
        shownAt = performance.now();
        stderr.write(`${text}\n`);
      }
    },
    clear() {
      if (stderr.isTTY) stderr.write('\r\x1b[K');
    },
  };
}
