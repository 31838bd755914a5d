import { classHighlighter, highlightCode } from '@lezer/highlight';
import { parser } from '@lezer/python';
import type { ReactNode } from 'react';
import './tokens.css';

/** The coloured text of each line. */
export function highlightLines(code: string): ReactNode[][] {
  const lines: ReactNode[][] = [[]];
  highlightCode(
    code,
    parser.parse(code),
    classHighlighter,
    (text, className) => {
      const line = lines.at(-1);
      line?.push(
        className ? (
          <span key={line.length} className={className}>
            {text}
          </span>
        ) : (
          text
        ),
      );
    },
    () => lines.push([]),
  );
  return lines;
}
