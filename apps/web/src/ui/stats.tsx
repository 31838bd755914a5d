import type { ReactNode } from 'react';
import classes from './stats.module.css';

export function Stats({ items }: { items: { label: string; value: ReactNode }[] }) {
  return (
    <dl className={classes.stats}>
      {items.map(({ label, value }) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}
