import type { ReactNode } from 'react';
import classes from './text.module.css';

/** Output, with its spaces kept. It can take focus, so that a long one scrolls by keyboard. */
export function Pre({
  label,
  wrap = true,
  children,
}: {
  label?: string;
  wrap?: boolean;
  children: ReactNode;
}) {
  return (
    <figure className={classes.figure}>
      {label && <figcaption>{label}</figcaption>}
      <pre className={classes.pre} data-capped style={wrap ? undefined : { whiteSpace: 'pre' }} tabIndex={0}>
        {children}
      </pre>
    </figure>
  );
}
