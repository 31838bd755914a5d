import { Box, Group, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { PageTitle } from '../ui/page.tsx';
import { Panel } from '../ui/panel.tsx';
import { Brand } from './brand.tsx';
import { SchemeToggle } from './scheme-toggle.tsx';

interface Props {
  title: string;
  description?: ReactNode;
  children: ReactNode;
}

/** The small frame of a page that needs no session. */
export function Doorway({ title, description, children }: Props) {
  return (
    <Stack maw="28rem" mx="auto" px="sm" py="clamp(1rem, 10vh, 6rem)">
      <Group component="header" justify="space-between">
        <Brand />
        <SchemeToggle />
      </Group>
      <main>
        <Panel>
          <Box>
            <PageTitle key={title} title={title} />
            {description && (
              <Text c="dimmed" size="sm" mt={6}>
                {description}
              </Text>
            )}
          </Box>
          {children}
        </Panel>
      </main>
    </Stack>
  );
}
