import type { ExerciseSummary, Standing } from '@docgrade/contract';
import { Text } from '@mantine/core';
import { IconCircle, IconCircleCheckFilled, IconCircleHalf2 } from '@tabler/icons-react';
import { Link } from 'react-router';
import { formatPoints } from '../format/number.ts';
import { exercisePath } from '../shell/paths.ts';
import classes from './course.module.css';
import { ExerciseFacts } from './exercise-facts.tsx';
import { useCourse } from './use-course.ts';

function markOf({ passed, attempts }: Standing) {
  if (passed) return { Picture: IconCircleCheckFilled, label: 'Solved', color: 'green-text' };
  if (attempts > 0) return { Picture: IconCircleHalf2, label: 'Begun', color: 'yellow-text' };
  return { Picture: IconCircle, label: 'Not begun', color: 'gray-5' };
}

export function ExerciseList({ exercises }: { exercises: ExerciseSummary[] }) {
  const course = useCourse();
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
                <ExerciseFacts exercise={exercise}>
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
