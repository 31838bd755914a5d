import type { Exercise, Region } from '@docgrade/contract';

/** The kind of region that a line of the starter, counted from 1, stands in. */
export function regionAt({ regions }: Exercise, line: number): Region['kind'] | undefined {
  return regions.find(({ startLine, endLine }) => startLine <= line && line <= endLine)?.kind;
}
