import { checkRowCount, clip, MAX_COLUMNS } from './limits.ts';
import type { Row } from './roster.ts';
import { walkXml } from './walk-xml.ts';

/** `rPh` holds the pronunciation that Japanese Excel stores beside a name. */
export const isCellText = (path: readonly string[]) => path.at(-1) === 't' && path.at(-2) !== 'rPh';

interface Workbook {
  strings: string[];
  formats: (string | undefined)[];
  spend(cells: string[]): void;
}

export function readWorksheet(xml: string, { strings, formats, spend }: Workbook): Row[] {
  const rows: Row[] = [];
  let row: Row = { row: 0, cells: [] };
  let cell = { column: -1, type: 'n', style: 0, value: '' };
  walkXml(xml, {
    open(tag, attribute) {
      if (tag === 'row') {
        row = { row: Number(attribute('r')) || row.row + 1, cells: [] };
        cell.column = -1;
      } else if (tag === 'c') {
        const column = columnIndex(attribute('r')) ?? cell.column + 1;
        cell = { column, type: attribute('t') ?? 'n', style: Number(attribute('s') ?? 0), value: '' };
      }
    },
    text(text, path) {
      if (path.at(-1) === 'v' || isCellText(path)) cell.value += text;
    },
    close(tag) {
      if (tag === 'c' && cell.value && cell.column < MAX_COLUMNS) {
        const { type, value, style } = cell;
        const text = clip(type === 's' ? (strings[Number(value)] ?? '') : value);
        row.cells[cell.column] = type === 'n' ? showNumber(text, formats[style]) : unescapeText(text);
      } else if (tag === 'row' && row.cells.length > 0) {
        const cells = Array.from(row.cells, (text) => text ?? '');
        spend(cells);
        checkRowCount(rows.push({ row: row.row, cells }));
      }
    },
  });
  return rows;
}

function columnIndex(address = ''): number | undefined {
  const letters = /^[A-Z]+/.exec(address)?.[0];
  return letters
    ? [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1
    : undefined;
}

function unescapeText(text: string): string {
  return text.replace(/_x([0-9A-F]{4})_/g, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
}

/** A whole number as the sheet shows it under a format such as `000000`, `000-000` or `"S"00000`. */
function showNumber(value: string, format = ''): string {
  const number = Number(value);
  if (!Number.isInteger(number) || number < 0) return value;
  // A spreadsheet keeps 15 digits. The exponent marks a longer id as ruined.
  if (number >= 1e15) return number.toExponential();
  const tokens: string[] = format.slice(0, 100).match(/"[^"]*"|\\.|./g) ?? [];
  if (!tokens.includes('0') || !tokens.every((token) => /^[-0 "\\]/.test(token))) return String(number);
  const places = tokens.filter((token) => token === '0').length;
  const digits = [...String(number).padStart(places, '0')];
  const overflow = digits.splice(0, digits.length - places).join('');
  digits[0] = overflow + digits[0];
  return tokens.map((token) => (token === '0' ? digits.shift() : token.replace(/^\\|"/g, ''))).join('');
}
