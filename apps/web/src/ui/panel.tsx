import { Box, Group, Stack, Text, Title } from '@mantine/core';
import type { ReactNode } from 'react';
import classes from './panel.module.css';

interface Props {
  title?: ReactNode;
  description?: ReactNode;
  actions?: ReactNode;
  /** Let a table or a list run to the edges. */
  flush?: boolean;
  /** Makes it a landmark that a screen reader can jump to. */
  label?: string;
  children: ReactNode;
}

export function Panel({ title, description, actions, flush, label, children }: Props) {
  return (
    <section className={classes.panel} aria-label={label}>
      {title && (
        <Group className={classes.head} justify="space-between" gap="xs">
          <Box miw={0} flex="1 1 12rem">
            <Title order={2}>{title}</Title>
            {description && (
              <Text component="div" size="sm" c="dimmed" mt={2}>
                {description}
              </Text>
            )}
          </Box>
          {actions && <Group gap="xs">{actions}</Group>}
        </Group>
      )}
      {flush ? children : <Stack className={classes.body}>{children}</Stack>}
    </section>
  );
}

/** One of a flush panel's rows. */
export function PanelRow({ children }: { children: ReactNode }) {
  return <div className={classes.row}>{children}</div>;
}
