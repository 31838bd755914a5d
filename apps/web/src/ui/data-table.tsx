import { Button, Group, VisuallyHidden } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { busy } from './busy.tsx';
import classes from './data-table.module.css';
import { PanelRow } from './panel.tsx';

export interface Column<Row> {
  title: string;
  cell: (row: Row) => ReactNode;
  /** `actions` holds buttons and shows no title. */
  kind?: 'number' | 'actions';
}

interface Props<Row> {
  label: string;
  rows: Row[];
  rowKey?: (row: Row) => string;
  columns: Column<Row>[];
  /** The server's paging. Without it, a long table pages itself. */
  pages?: Pages;
}

/** Shows a long list that is already loaded a part at a time. */
export function useShownRows<Row>(rows: Row[], step: number): { shown: Row[]; pages: Pages } {
  const [count, setCount] = useState(step);
  return {
    shown: rows.slice(0, count),
    pages: { hasNextPage: rows.length > count, fetchNextPage: () => setCount(count * 2) },
  };
}

/** A table that turns each row into a small card on a phone. */
export function DataTable<Row>({ label, rows, rowKey, columns, pages }: Props<Row>) {
  const own = useShownRows(rows, 50);
  return (
    <div className={classes.frame}>
      <table className={classes.table} aria-label={label}>
        <thead>
          <tr>
            {columns.map(({ title, kind }) => (
              <th key={title} scope="col" data-kind={kind}>
                {kind === 'actions' ? <VisuallyHidden>{title}</VisuallyHidden> : title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {(pages ? rows : own.shown).map((row, index) => (
            <tr key={rowKey?.(row) ?? index}>
              {columns.map(({ title, kind, cell }) => (
                <td key={title} data-kind={kind} data-title={title}>
                  <div>{cell(row)}</div>
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      <ShowMore pages={pages ?? own.pages} />
    </div>
  );
}

interface Pages {
  hasNextPage: boolean;
  isFetchingNextPage?: boolean;
  fetchNextPage: () => unknown;
}

export function ShowMore({ pages }: { pages: Pages }) {
  if (!pages.hasNextPage) return null;
  return (
    <PanelRow>
      <Group justify="center">
        <Button
          variant="subtle"
          {...busy(pages.isFetchingNextPage ?? false)}
          onClick={() => pages.fetchNextPage()}
        >
          Show more
        </Button>
      </Group>
    </PanelRow>
  );
}
