import classes from './code.module.css';
import { highlightLines } from './highlight.tsx';

/** Code and its output as Python's prompt shows them. */
export function Transcript({ examples }: { examples: { source: string; expected?: string }[] }) {
  return (
    <pre className={classes.transcript}>
      {examples.map(({ source, expected }, index) => (
        <span key={index}>
          {highlightLines(source.trimEnd()).map((line, number) => (
            <span key={number}>
              <span className={classes.prompt}>{number === 0 ? '>>> ' : '... '}</span>
              {line}
              {'\n'}
            </span>
          ))}
          {expected}
        </span>
      ))}
    </pre>
  );
}
