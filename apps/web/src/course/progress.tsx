import type { ExerciseSummary } from '@docgrade/contract';
import { Group, Progress, Stack, Text } from '@mantine/core';
import { formatPoints, sum } from '../format/number.ts';

export function isToDo({ state, standing }: ExerciseSummary): boolean {
  return state === 'open' && !standing.passed && !standing.excused && standing.attemptsLeft !== 0;
}

export function tally(
  exercises: ExerciseSummary[],
): Record<'count' | 'solved' | 'earned' | 'possible', number> {
  const counted = exercises.filter(({ standing }) => !standing.excused);
  return {
    count: counted.length,
    solved: counted.filter(({ standing }) => standing.passed).length,
    earned: sum(counted.map(({ standing }) => standing.points ?? 0)),
    possible: sum(counted.map(({ terms }) => terms.points)),
  };
}

export function OwnProgress({ exercises }: { exercises: ExerciseSummary[] }) {
  const { count, solved, earned, possible } = tally(exercises);
  return (
    <Stack gap={6}>
      <Group justify="space-between" gap="0 1rem">
        <Text size="sm" fw={550}>
          {solved} of {count} solved
        </Text>
        <Text size="sm" c="dimmed">
          {formatPoints(earned, possible)}
        </Text>
      </Group>
      <Progress value={(100 * solved) / (count || 1)} color="green.6" aria-label="Exercises solved" />
    </Stack>
  );
}
