import type { Cell } from './grade-table.ts';
import { writeZip } from './write-zip.ts';

const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `${SCHEMAS}/spreadsheetml/2006/main`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml';

const relation = (type: string, target: string) =>
  `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">` +
  `<Relationship Id="rId1" Type="${RELATIONS}/${type}" Target="${target}"/></Relationships>`;

const fixedParts = {
  '[Content_Types].xml':
    `<Types xmlns="${SCHEMAS}/package/2006/content-types">` +
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>' +
    '<Default Extension="xml" ContentType="application/xml"/>' +
    `<Override PartName="/xl/workbook.xml" ContentType="${TYPE}.sheet.main+xml"/>` +
    `<Override PartName="/xl/worksheets/sheet1.xml" ContentType="${TYPE}.worksheet+xml"/></Types>`,
  '_rels/.rels': relation('officeDocument', 'xl/workbook.xml'),
  'xl/workbook.xml':
    `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}">` +
    '<sheets><sheet name="Grades" sheetId="1" r:id="rId1"/></sheets></workbook>',
  'xl/_rels/workbook.xml.rels': relation('worksheet', 'worksheets/sheet1.xml'),
};

/** Text goes into string cells, which a spreadsheet never evaluates and whose leading zeros it keeps. */
export function writeXlsx(rows: AsyncIterable<Cell[]>): AsyncIterable<Uint8Array> {
  return writeZip([
    ...Object.entries(fixedParts).map(([path, xml]) => ({ path, bytes: Buffer.from(DECLARATION + xml) })),
    { path: 'xl/worksheets/sheet1.xml', bytes: worksheet(rows) },
  ]);
}

async function* worksheet(rows: AsyncIterable<Cell[]>): AsyncIterable<Uint8Array> {
  yield Buffer.from(
    `${DECLARATION}<worksheet xmlns="${MAIN}"><sheetViews><sheetView workbookViewId="0">` +
      '<pane xSplit="1" ySplit="1" topLeftCell="B2" activePane="bottomRight" state="frozen"/>' +
      '</sheetView></sheetViews><cols><col min="1" max="2" width="30" customWidth="1"/>' +
      '<col min="3" max="5" width="16" customWidth="1"/></cols><sheetData>',
  );
  let row = 0;
  for await (const cells of rows) {
    row += 1;
    const xml = cells.map((cell, column) => cellXml(cell, `${columnName(column)}${row}`));
    yield Buffer.from(`<row r="${row}">${xml.join('')}</row>`);
  }
  yield Buffer.from('</sheetData></worksheet>');
}

function columnName(index: number): string {
  return (index < 26 ? '' : columnName(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));
}

function cellXml(cell: Cell, address: string): string {
  if (cell === null) return '';
  if (typeof cell === 'number') return `<c r="${address}"><v>${cell}</v></c>`;
  const text = cell
    .replace(/[\p{Cc}\ufffe\uffff]/gu, ' ')
    .replace(/_(?=x[0-9a-f]{4}_)/gi, '_x005F_')
    .replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`);
  return `<c r="${address}" t="inlineStr"><is><t xml:space="preserve">${text}</t></is></c>`;
}
