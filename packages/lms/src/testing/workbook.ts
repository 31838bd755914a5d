import { strToU8, zipSync } from 'fflate';

/** A workbook whose sheets hold the given rows of XML. Style 1 is `000000` and style 2 is `"S"000\-00`. */
export function workbook(sheets: Record<string, string>, strings = '') {
  const names = Object.keys(sheets);
  const list = names.map(
    (name, at) => `<sheet name="${name}" r:id="r${at}"${name === 'Hidden' ? ' state="hidden"' : ''}/>`,
  );
  const relations = names.map((_, at) => `<Relationship Id="r${at}" Target="worksheets/${at}.xml"/>`);
  const parts = {
    'xl/workbook.xml': `<workbook><sheets>${list.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${relations.join('')}</Relationships>`,
    'xl/sharedStrings.xml': `<sst>${strings}</sst>`,
    'xl/styles.xml': `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="000000"/>
      <numFmt numFmtId="165" formatCode="&quot;S&quot;000\\-00"/></numFmts>
      <cellXfs><xf numFmtId="0"/><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs></styleSheet>`,
    ...Object.fromEntries(
      names.map((name, at) => [
        `xl/worksheets/${at}.xml`,
        `<worksheet><sheetData>${sheets[name]}</sheetData></worksheet>`,
      ]),
    ),
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])));
}

export const textRow = (...cells: string[]) =>
  `<row>${cells.map((text) => `<c t="inlineStr"><is><t>${text}</t></is></c>`).join('')}</row>`;
