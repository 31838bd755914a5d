/** Control characters but newline and tab, and the marks that reorder or break a line. */
const UNSAFE = /[^\P{Cc}\n\t]|[\u2028-\u202e\u2066-\u2069]/gu;

const hex = (character: string, digits: number) => character.charCodeAt(0).toString(16).padStart(digits, '0');

/** Text that a terminal shows and cannot act on: an escape code appears as `\x1b`. */
export function plainText(text: string): string {
  return text.replace(UNSAFE, (character) =>
    character < '\u0100' ? `\\x${hex(character, 2)}` : `\\u${hex(character, 4)}`,
  );
}

/** JSON on one line that is as safe to print. `JSON.stringify` alone lets the 8-bit escape codes through. */
export function jsonLine(value: unknown): string {
  return JSON.stringify(value).replace(UNSAFE, (character) => `\\u${hex(character, 4)}`);
}
