import { Text } from '@mantine/core';

export function NameCell({ name, detail }: { name: string; detail: string | null }) {
  return (
    <>
      {name}
      {detail && (
        <Text size="xs" c="dimmed">
          {detail}
        </Text>
      )}
    </>
  );
}
