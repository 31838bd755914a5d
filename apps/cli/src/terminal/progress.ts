const LOG_INTERVAL_MS = 5000;

/** Shows `done of total` on stderr: in place on a terminal, and now and then in a log. */
export function startProgress(label: string, total: number): { advance(): void; clear(): void } {
  let done = 0;
  let shownAt = performance.now();
  const { stderr } = process;
  return {
    advance() {
      done++;
      if (stderr.isTTY) stderr.write(`\r${label} ${done} of ${total}`);
      else if (performance.now() - shownAt > LOG_INTERVAL_MS) {
        shownAt = performance.now();
        stderr.write(`${label} ${done} of ${total}\n`);
      }
    },
    clear() {
      if (stderr.isTTY && done > 0) stderr.write('\r\x1b[K');
    },
  };
}
