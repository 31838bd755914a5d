import type { Submission } from '@docgrade/contract';
import { Button, Group, Loader, Stack, Text, VisuallyHidden } from '@mantine/core';
import { IconArrowRight } from '@tabler/icons-react';
import type { UseMutationResult } from '@tanstack/react-query';
import { useEffect, useRef } from 'react';
import { Link } from 'react-router';
import { isTransient } from '../api/client.ts';
import { isToDo } from '../course/progress.tsx';
import { useChapters, useCourse } from '../course/use-course.ts';
import type { GoToLine } from '../result/problem.tsx';
import { ResultView } from '../result/result-view.tsx';
import { NOT_GRADED, VERDICTS } from '../result/verdicts.ts';
import { coursePath, exercisePath } from '../shell/paths.ts';
import { ErrorNotice, Notice } from '../ui/notice.tsx';
import { Panel } from '../ui/panel.tsx';
import { useExercise } from './use-exercise.ts';
import type { Work } from './use-hand-in.ts';
import { isFinished } from './use-live-submission.ts';

function NextButton() {
  const course = useCourse();
  const { slug } = useExercise().exercise;
  const all = useChapters().data?.items.flatMap((chapter) => chapter.exercises) ?? [];
  const at = all.findIndex((exercise) => exercise.slug === slug);
  const next = [...all.slice(at + 1), ...all.slice(0, at)].find(isToDo);
  return (
    <Button
      component={Link}
      to={next ? exercisePath(course.slug, next.slug) : coursePath(course.slug)}
      color="green"
      rightSection={<IconArrowRight size={16} />}
    >
      {next ? 'Next exercise' : 'Back to the course'}
    </Button>
  );
}

interface Props {
  handIn: UseMutationResult<Submission, Error, Work>;
  submission: Submission | undefined;
  reconnecting: boolean;
  onGoToLine: GoToLine;
}

function describeWait({ handIn, submission, reconnecting }: Props): string | null {
  if (handIn.isPending)
    return handIn.failureCount > 0 ? 'The connection dropped. Sending it again…' : 'Checking your code…';
  if (!submission || isFinished(submission)) return null;
  if (reconnecting) return 'Your code is handed in. Reconnecting to fetch the result…';
  if (submission.queuePosition === null) return 'Your code is handed in and is being checked…';
  return `Your code is handed in. You are number ${submission.queuePosition} in the queue.`;
}

function describeEnd({ result, attempt }: Submission): string {
  return result ? `Attempt ${attempt}: ${VERDICTS[result.verdict].label}. ${result.summary}` : NOT_GRADED;
}

/** What became of the latest attempt. */
export function Outcome(props: Props) {
  const { handIn, submission, onGoToLine } = props;
  const wait = describeWait(props);
  const place = useRef<HTMLDivElement>(null);
  const news = handIn.isIdle ? '' : (wait ?? (submission && !handIn.error ? describeEnd(submission) : ''));
  const moment = handIn.isIdle ? null : `${handIn.submittedAt} ${handIn.status} ${wait === null}`;
  useEffect(() => {
    if (!moment || !place.current) return;
    // Brings up the verdict and the first failure, and keeps as much of the editor in sight as that allows.
    const { top, height } = place.current.getBoundingClientRect();
    const hidden = top + Math.min(height + 16, innerHeight * 0.55) - innerHeight;
    if (hidden > 0) scrollBy({ top: hidden });
  }, [moment]);
  return (
    <>
      <VisuallyHidden role="status">{news}</VisuallyHidden>
      {(wait || submission || handIn.error) && (
        <Stack ref={place}>
          {handIn.error && isTransient(handIn.error) ? (
            <Notice tone="error" title="Your code may not have reached the server">
              Sending it again will not cost an extra attempt.{' '}
              <Button
                variant="default"
                size="compact-sm"
                onClick={() => handIn.variables && handIn.mutate(handIn.variables)}
              >
                Send it again
              </Button>
            </Notice>
          ) : (
            <ErrorNotice error={handIn.error} />
          )}
          {wait && (
            <Panel>
              <Group gap="sm" wrap="nowrap">
                <Loader size="sm" />
                <Text>{wait}</Text>
              </Group>
            </Panel>
          )}
          {!wait && submission && (
            <ResultView
              key={submission.id}
              submission={submission}
              onGoToLine={onGoToLine}
              action={submission.result?.verdict === 'passed' && <NextButton />}
            />
          )}
        </Stack>
      )}
    </>
  );
}
