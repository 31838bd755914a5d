import { Stack } from '@mantine/core';
import { IconChevronRight } from '@tabler/icons-react';
import { type ReactNode, useState } from 'react';
import classes from './disclosure.module.css';

interface Props {
  summary: ReactNode;
  initiallyOpen?: boolean;
  children: ReactNode;
}

/** The content is made only while it is open, so a long list of these is cheap. */
export function Disclosure({ summary, initiallyOpen = false, children }: Props) {
  const [open, setOpen] = useState(initiallyOpen);
  return (
    <details className={classes.details} open={open} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>
        <IconChevronRight size={16} />
        <span>{summary}</span>
      </summary>
      {open && (
        <Stack gap="sm" mt="xs">
          {children}
        </Stack>
      )}
    </details>
  );
}
