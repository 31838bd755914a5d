import { plainText } from './plain-text.ts';

export const LABEL_WIDTH = 12;

/** Untrusted text beside a label, with its further lines under its first. */
export function labelled(label: string, text: string, paint = (painted: string) => painted): string[] {
  return plainText(text.replace(/\n$/, ''))
    .split('\n')
    .map(
      (line, index) =>
        (index === 0 ? paint(`  ${label}`.padEnd(LABEL_WIDTH)) : ' '.repeat(LABEL_WIDTH)) + line,
    );
}
