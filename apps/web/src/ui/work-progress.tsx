import { Progress, Stack, Text } from '@mantine/core';

interface Props {
  label: string;
  progress: { done: number; total: number } | null;
}

export function WorkProgress({ label, progress }: Props) {
  const known = progress !== null && progress.total > 0;
  return (
    <Stack gap={6}>
      <Text size="sm" role="status">
        {label}
        {known ? `: ${progress.done} of ${progress.total}` : '…'}
      </Text>
      <Progress
        value={known ? Math.round((100 * progress.done) / progress.total) : 0}
        size="lg"
        aria-label={label}
        transitionDuration={300}
      />
    </Stack>
  );
}
