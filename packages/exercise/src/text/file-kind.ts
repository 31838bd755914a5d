const SIGNATURES: readonly (readonly [signature: string, kind: string])[] = [
  ['%PDF-', 'a PDF document'],
  ['{\\rtf', 'a rich text (.rtf) document'],
  ['\xd0\xcf\x11\xe0', 'an Office document (.doc or .xls)'],
  ['\x89PNG', 'a PNG image'],
  ['\xff\xd8\xff', 'a JPEG image'],
  ['\x1f\x8b', 'a gzip archive'],
  ['Rar!\x1a', 'a RAR archive'],
  ['7z\xbc\xaf', 'a 7z archive'],
  ['\x7fELF', 'a compiled program'],
];

const ZIP_CONTENTS: readonly (readonly [entry: string, kind: string])[] = [
  ['word/document.xml', 'a Word document (.docx)'],
  ['xl/workbook.xml', 'an Excel workbook (.xlsx)'],
  ['ppt/presentation.xml', 'a PowerPoint presentation (.pptx)'],
  ['mimetypeapplication/vnd.oasis', 'an OpenDocument file (.odt or .ods)'],
];

export const ZIP_ARCHIVE = 'a zip archive';

/** What the bytes are, such as `a PDF document`, when they are a known format other than plain text. */
export function binaryKind(bytes: Uint8Array): string | null {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const head = buffer.toString('latin1', 0, 16);
  if (head.startsWith('PK\x03\x04') || head.startsWith('PK\x05\x06')) {
    return ZIP_CONTENTS.find(([entry]) => buffer.includes(entry))?.[1] ?? ZIP_ARCHIVE;
  }
  // A .pyc opens with a two-byte version, CR LF, and a four-byte field of small flags.
  if (head.slice(2, 4) === '\r\n' && head.slice(5, 8) === '\0\0\0') return 'compiled Python (.pyc)';
  return SIGNATURES.find(([signature]) => head.startsWith(signature))?.[1] ?? null;
}

/** The same for formats that are text, yet neither Python nor a plain page. */
export function markupKind(text: string): string | null {
  const head = text.trimStart().slice(0, 100);
  if (head.startsWith('{\\rtf')) return 'a rich text (.rtf) document';
  if (/^<(?:!doctype html|html)\b/i.test(head)) return 'a web page (.html)';
  const isNotebook =
    /^\{\s*"(?:cells|metadata|nbformat)"/.test(head) && /"(?:nbformat|cell_type)"/.test(text);
  return isNotebook ? 'a Jupyter notebook (.ipynb)' : null;
}
