import type { ExerciseProgress } from '@docgrade/contract';
import { Anchor, Group, Stack, Text } from '@mantine/core';
import { Link } from 'react-router';
import { useCourse } from '../course/use-course.ts';
import { exercisePath } from '../shell/paths.ts';
import { Panel } from '../ui/panel.tsx';
import classes from './insight.module.css';

const PARTS = [
  { key: 'passed', word: 'passed' },
  { key: 'working', word: 'working' },
  { key: 'stuck', word: 'stuck' },
  { key: 'notBegun', word: 'not begun' },
] as const;

export function ProgressPanel({ exercises }: { exercises: ExerciseProgress[] }) {
  const course = useCourse();
  const legend = PARTS.map(({ key, word }) => (
    <span key={key} className={classes.key}>
      <i data-part={key} />
      {word}
    </span>
  ));
  return (
    <Panel title="Progress by exercise" actions={legend}>
      {exercises.map((exercise) => {
        const parts = PARTS.filter(({ key }) => exercise[key] > 0);
        return (
          <Stack key={exercise.slug} gap={4}>
            <Group justify="space-between" gap="0 1rem">
              <Anchor
                component={Link}
                to={`${exercisePath(course.slug, exercise.slug)}/insight`}
                size="sm"
                fw={550}
              >
                {exercise.name}
              </Anchor>
              <Text size="xs" c="dimmed">
                {parts.map(({ key, word }) => `${exercise[key]} ${word}`).join(' · ')}
              </Text>
            </Group>
            <div className={classes.bar} aria-hidden>
              {parts.map(({ key }) => (
                <i key={key} data-part={key} style={{ flexGrow: exercise[key] }} />
              ))}
            </div>
          </Stack>
        );
      })}
    </Panel>
  );
}
