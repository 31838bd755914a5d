import { plainText } from './plain-text.ts';

/** Columns of untrusted text, each cell on one line. Numbers stand to the right. */
export function formatTable(rows: (string | number | null)[][]): string {
  const cells = rows.map((row) => row.map((cell) => plainText(String(cell ?? '')).replace(/\s+/g, ' ')));
  const widths: number[] = [];
  for (const row of cells)
    for (const [column, cell] of row.entries()) widths[column] = Math.max(widths[column] ?? 0, cell.length);
  return cells
    .map((row, line) =>
      row
        .map((cell, column) =>
          cell[typeof rows[line]?.[column] === 'number' ? 'padStart' : 'padEnd'](widths[column] ?? 0),
        )
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}
