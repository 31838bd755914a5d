import type { ExerciseSummary, Standing } from '@docgrade/contract';
import { Group, Text } from '@mantine/core';
import { IconCircle, IconCircleCheckFilled, IconCircleHalf2 } from '@tabler/icons-react';
import { Link } from 'react-router';
import { formatPoints, plural, sum } from '../format/number.ts';
import { exercisePath } from '../shell/paths.ts';
import classes from './course.module.css';
import { Deadline, findCommonDeadline } from './deadline.tsx';
import { ExerciseFacts } from './exercise-facts.tsx';
import { tally } from './progress.tsx';
import { useCourse } from './use-course.ts';

function markOf({ passed, attempts }: Standing) {
  if (passed) return { Picture: IconCircleCheckFilled, label: 'Solved', color: 'green-text' };
  if (attempts > 0) return { Picture: IconCircleHalf2, label: 'Begun', color: 'yellow-text' };
  return { Picture: IconCircle, label: 'Not begun', color: 'gray-5' };
}

/** Goes above an `ExerciseList`, and carries the deadline that its exercises share. */
export function ListSummary({ exercises }: { exercises: ExerciseSummary[] }) {
  const own = tally(exercises);
  const common = findCommonDeadline(exercises);
  return (
    <Group gap="0 1rem">
      <span>
        {useCourse().isStaff
          ? `${plural(exercises.length, 'exercise')} · ${plural(sum(exercises.map(({ terms }) => terms.points)), 'point')}`
          : `${own.solved} of ${own.count} solved · ${formatPoints(own.earned, own.possible)}`}
      </span>
      {common && <Deadline exercise={common} />}
    </Group>
  );
}

export function ExerciseList({ exercises }: { exercises: ExerciseSummary[] }) {
  const course = useCourse();
  const withDeadline = !findCommonDeadline(exercises);
  return (
    <ol className={classes.exercises}>
      {exercises.map((exercise) => {
        const { Picture, label, color } = markOf(exercise.standing);
        return (
          <li key={exercise.slug}>
            <Link to={exercisePath(course.slug, exercise.slug)}>
              <Picture
                size={22}
                stroke={1.6}
                role="img"
                aria-label={label}
                color={`var(--mantine-color-${color})`}
              />
              <div>
                <Text fw={550}>{exercise.name}</Text>
                <ExerciseFacts exercise={exercise} withDeadline={withDeadline}>
                  {exercise.standing.comment && <span>Has a comment</span>}
                </ExerciseFacts>
              </div>
              <Text size="sm" c="dimmed">
                {formatPoints(exercise.standing.points, exercise.terms.points)}
              </Text>
            </Link>
          </li>
        );
      })}
    </ol>
  );
}
