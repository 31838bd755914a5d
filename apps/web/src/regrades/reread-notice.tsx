import { endpoints, type Reread } from '@docgrade/contract';
import { Button, Stack } from '@mantine/core';
import { notifications } from '@mantine/notifications';
import { useState } from 'react';
import { useNavigate } from 'react-router';
import { api } from '../api/client.ts';
import { notifyOfError, useAction } from '../api/use-action.ts';
import { useApi } from '../api/use-api.ts';
import { useCourse } from '../course/use-course.ts';
import { plural } from '../format/number.ts';
import { coursePath } from '../shell/paths.ts';
import { Bullets } from '../ui/markup.tsx';
import { Notice } from '../ui/notice.tsx';
import { WorkProgress } from '../ui/work-progress.tsx';

function RereadButton() {
  const { params, slug } = useCourse();
  const navigate = useNavigate();
  const [progress, setProgress] = useState<Reread['progress'] | null>(null);
  const action = useAction(async () => {
    let state = await api(endpoints.startReread, { params });
    while (!state.report) {
      if (state.error) throw new Error(state.error);
      setProgress(state.progress);
      state = await api(endpoints.getReread, {
        params: { ...params, rereadId: state.id },
        query: { wait: 1 },
      });
    }
    const left = state.report.exercises.filter(({ importAgain }) => importAgain).length;
    if (left > 0) {
      const message = `The file of ${plural(left, 'exercise')} must be imported again. The course's page says why.`;
      notifications.show({ color: 'yellow', message, role: 'status' });
    }
    return state.report.regradeId;
  });
  if (action.isPending) return <WorkProgress label="Reading the exercises again" progress={progress} />;
  // A callback given to `mutate` is dropped if the page is left meanwhile, so nobody is pulled away from another.
  const start = () =>
    action.mutate(undefined, {
      onError: notifyOfError,
      onSuccess: (regradeId) => regradeId && navigate(coursePath(slug, `regrades/${regradeId}`)),
    });
  return (
    <div>
      <Button size="xs" onClick={start}>
        Read again and preview a regrade
      </Button>
    </div>
  );
}

/** For staff, after an upgrade. */
export function RereadNotice() {
  const { params, isStaff } = useCourse();
  const outdated =
    useApi(endpoints.listOutdatedExercises, { params }, { enabled: isStaff }).data?.items ?? [];
  const waiting = outdated.filter(({ canReread }) => canReread).length;
  const problems = outdated.flatMap(({ name, importAgain }) =>
    importAgain ? `${name}: ${importAgain}` : [],
  );
  return (
    <>
      {waiting > 0 && (
        <Notice title={`An earlier release of docgrade read ${plural(waiting, 'exercise')} here`}>
          <Stack gap="xs">
            <span>
              This release finds more of the rules, and grades each question apart. New uploads are graded
              that way as soon as the exercises are read again. No grade changes until you apply the regrade.
            </span>
            <RereadButton />
          </Stack>
        </Notice>
      )}
      {problems.length > 0 && (
        <Notice tone="warning" title="Import these files again">
          <Bullets texts={problems} />
        </Notice>
      )}
    </>
  );
}
