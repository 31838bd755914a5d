/**
 * The share passed of the checks that the untouched starter fails.
 * @param baseline Whether the starter passes each check. It fails those beyond the end of this list.
 */
export function scoreChecks(passed: boolean[], baseline: boolean[]): number {
  if (passed.every(Boolean)) return 1;
  const counted = passed.filter((_, index) => !baseline[index]);
  if (counted.length === 0) return 0;
  // Breaking a check that the starter passes costs half a check, so that only a full pass scores 1.
  return Math.min(counted.filter(Boolean).length, counted.length - 0.5) / counted.length;
}
