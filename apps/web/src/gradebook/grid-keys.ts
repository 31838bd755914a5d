/** Row 0 is the header. */
export interface Position {
  row: number;
  column: number;
}

const PAGE_ROWS = 15;

export function clampPosition({ row, column }: Position, last: Position): Position {
  return { row: Math.max(0, Math.min(row, last.row)), column: Math.max(0, Math.min(column, last.column)) };
}

/** The keys of the ARIA grid pattern. Null for any other key. */
export function moveByKey(
  key: string,
  withControl: boolean,
  from: Position,
  last: Position,
): Position | null {
  const moves: Record<string, Partial<Position>> = {
    ArrowUp: { row: from.row - 1 },
    ArrowDown: { row: from.row + 1 },
    ArrowLeft: { column: from.column - 1 },
    ArrowRight: { column: from.column + 1 },
    PageUp: { row: from.row - PAGE_ROWS },
    PageDown: { row: from.row + PAGE_ROWS },
    Home: withControl ? { row: 0, column: 0 } : { column: 0 },
    End: withControl ? last : { column: last.column },
  };
  const move = moves[key];
  return move ? clampPosition({ ...from, ...move }, last) : null;
}
