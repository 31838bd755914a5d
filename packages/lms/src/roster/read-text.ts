import { decodeBytes, isEncoding } from '@docgrade/bytes';
import { InputError } from '@docgrade/contract';
import { meaningOfHeader } from './header-names.ts';

/** A roster in an unknown code page is read as well as may be, because a name can be corrected afterwards. */
export function readText(bytes: Buffer, chosen?: string): { text: string; warnings: string[] } {
  if (chosen && !isEncoding(chosen)) {
    throw new InputError(
      'unknown-encoding',
      `"${chosen}" is not an encoding. Try utf-8, windows-1252 or windows-1250.`,
    );
  }
  const isExpected = (word: string) => meaningOfHeader(word) !== undefined;
  const { text, encoding, certainty, rivals } = decodeBytes(bytes, { chosen, isExpected });
  const warnings = [];
  if (text.includes('\ufffd')) {
    warnings.push(
      `Some letters are not valid ${encoding}, first in ${wordAt(text, text.indexOf('\ufffd'))}.`,
    );
  }
  if (certainty !== 'known' && encoding !== 'utf-8') {
    const others = rivals.slice(0, 3).map((rival) => {
      let at = 0;
      while (at < text.length && text[at] === rival.text[at]) at++;
      return ` In ${rival.encoding} it would have ${wordAt(rival.text, at)}.`;
    });
    warnings.push(
      `The file is not UTF-8 and was read as ${encoding}, which gives ${wordAt(text, text.search(/\P{ASCII}/u))}.` +
        `${others.join('')} If names look wrong, save it as "CSV UTF-8" or choose its encoding.`,
    );
  }
  return { text, warnings };
}

function wordAt(text: string, at: number): string {
  const separator = /[\s,;"]/;
  const before = text
    .slice(Math.max(at - 30, 0), at)
    .split(separator)
    .at(-1);
  const [after] = text.slice(at, at + 30).split(separator);
  return `"${before}${after}" on line ${text.slice(0, at).split(/\r\n?|\n/).length}`;
}
