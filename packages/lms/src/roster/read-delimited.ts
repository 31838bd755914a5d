import { InputError } from '@docgrade/contract';
import { CsvError, parse } from 'csv-parse/sync';
import { meaningOfHeader } from './header-names.ts';
import { checkRowCount, clip, MAX_COLUMNS } from './limits.ts';
import type { Row } from './roster.ts';

const separators = ['\t', ';', ',', '|', ':'];

export function readDelimited(content: string): Row[] {
  const declared = /^"?sep=(.)"?[,;\t]*(?:\r\n?|\n)/i.exec(content);
  // Spreadsheets do not show the `sep=` line, so it is not counted as a row.
  const text = content.slice(declared?.[0].length ?? 0);
  const delimiter = declared?.[1] ?? sniffSeparator(text);
  const lines = text.split(/\r\n?|\n/).map((line) => tidy(line, delimiter));
  const rows: Row[] = [];
  let row = 0;
  try {
    parse(lines.join('\n'), {
      delimiter,
      record_delimiter: '\n',
      relax_column_count: true,
      relax_quotes: true,
      skip_empty_lines: true,
      on_record: (cells, { empty_lines }) => {
        row += 1;
        rows.push({ row: row + empty_lines, cells: cells.slice(0, MAX_COLUMNS).map(clip) });
        checkRowCount(rows.length);
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new InputError(
      'malformed-csv',
      `A quotation mark after row ${rows.at(-1)?.row ?? 0} is never closed. Close or remove it.`,
    );
  }
  return rows;
}

/** Lets `a, "b, c"` parse. The parser's own trimming rejects the stray quotes that people type. */
function tidy(line: string, delimiter: string): string {
  if (/^[\s,;]*$/.test(line)) return '';
  if (!line.includes('"')) return line;
  return line.split(delimiter).map(trimBesideQuote).join(delimiter);
}

function trimBesideQuote(piece: string): string {
  const opened = piece.trimStart().startsWith('"') ? piece.trimStart() : piece;
  return opened.trimEnd().endsWith('"') ? opened.trimEnd() : opened;
}

/** The separator that reveals the most known headers; failing that, the one on the most lines. */
function sniffSeparator(text: string): string {
  const lines = text
    .slice(0, 256 * 1024)
    .replace(/"[^"]*"/g, (quoted) => quoted.replace(/[\t;,|:\r\n]/g, ' '))
    .split(/[\r\n]+/, 50);
  const scored = separators.map((separator) => {
    const rows = lines.map((line) => line.split(separator, MAX_COLUMNS)).filter((cells) => cells.length > 1);
    const headers = Math.max(0, ...rows.map((cells) => cells.map(clip).filter(meaningOfHeader).length));
    return { separator, score: (headers > 1 ? headers * 100 : 0) + rows.length };
  });
  const best = scored.reduce((best, next) => (next.score > best.score ? next : best));
  return best.score > 0 ? best.separator : ',';
}
