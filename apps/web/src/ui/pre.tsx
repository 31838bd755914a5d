import type { ReactNode } from 'react';
import classes from './text.module.css';

/** Output, with its spaces kept. It can take focus, so that a long one scrolls by keyboard. */
export function Pre({ label, children }: { label?: string; children: ReactNode }) {
  return (
    <figure className={classes.figure}>
      {label && <figcaption>{label}</figcaption>}
      <pre className={classes.pre} data-capped tabIndex={0}>
        {children}
      </pre>
    </figure>
  );
}
