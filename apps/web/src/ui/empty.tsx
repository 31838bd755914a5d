import { EmptyState, Group } from '@mantine/core';
import type { Icon } from '@tabler/icons-react';
import type { ReactNode } from 'react';

interface Props {
  icon: Icon;
  title: string;
  children?: ReactNode;
  action?: ReactNode;
}

export function Empty({ icon: Picture, title, children, action }: Props) {
  return (
    <EmptyState
      variant="light"
      size="sm"
      py="xl"
      px="md"
      icon={<Picture stroke={1.5} />}
      title={title}
      description={children}
    >
      {action && (
        <Group justify="center" gap="xs" mt="sm">
          {action}
        </Group>
      )}
    </EmptyState>
  );
}
