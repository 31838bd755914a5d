import type { EditorView } from '@codemirror/view';
import { endpoints, type Submission } from '@docgrade/contract';
import { Stack } from '@mantine/core';
import { notifications } from '@mantine/notifications';
import type { UseInfiniteQueryResult } from '@tanstack/react-query';
import { useEffect, useState } from 'react';
import { api, refreshData } from '../api/client.ts';
import { useUser } from '../api/session.ts';
import { notifyOfError } from '../api/use-action.ts';
import { useApi, usePages } from '../api/use-api.ts';
import { useCourse } from '../course/use-course.ts';
import { Loading } from '../ui/loaded.tsx';
import { Notice } from '../ui/notice.tsx';
import { goToLine, replaceCode, underlineProblems } from './answer-editing.ts';
import { AttemptsPanel } from './attempts-panel.tsx';
import { type Draft, draftKey, findDraft } from './draft.ts';
import { EditorPanel } from './editor-panel.tsx';
import { Outcome } from './outcome.tsx';
import classes from './solve.module.css';
import { TaskPanel } from './task-panel.tsx';
import { useExercise } from './use-exercise.ts';
import { useHandIn } from './use-hand-in.ts';
import { isFinished, useLiveSubmission } from './use-live-submission.ts';

function useCodeOf(submission: Submission | undefined) {
  const params = { id: submission?.id ?? '' };
  return useApi(endpoints.getSubmissionDetails, { params }, { enabled: submission !== undefined });
}

/** The list lags a moment behind a submission that was just accepted. */
function newest(listed: Submission[] = [], accepted?: Submission): Submission | undefined {
  return accepted &&
    !listed.some(({ id }) => id === accepted.id) &&
    accepted.createdAt >= (listed[0]?.createdAt ?? '')
    ? accepted
    : listed[0];
}

interface Props {
  draft: Draft;
  draftKey: string;
  attempts: UseInfiniteQueryResult<Submission[]>;
}

function Workbench({ attempts, ...editing }: Props) {
  const { exercise } = useExercise();
  const [view, setView] = useState<EditorView>();
  const handIn = useHandIn(({ id }, work) => {
    void refreshData();
    if (typeof work === 'string') return;
    // The server has decoded the file; its text is what the result's line numbers refer to.
    api(endpoints.getSubmissionDetails, { params: { id } }).then(({ code }) => show(code), notifyOfError);
  });
  const { submission, reconnecting } = useLiveSubmission(newest(attempts.data, handIn.data));
  const submitted = useCodeOf(submission).data?.code;
  const [replacements, setReplacements] = useState(0);
  const result = submission?.result ?? null;

  function show(code: string) {
    if (view) replaceCode(view, exercise, code);
    setReplacements((count) => count + 1);
  }

  useEffect(() => {
    if (!view) return;
    const unchanged = submitted !== undefined && view.state.toText(submitted).eq(view.state.doc);
    underlineProblems(view, unchanged ? result : null);
  }, [view, submitted, result, replacements]);

  return (
    <Stack>
      <EditorPanel
        {...editing}
        view={view}
        onReady={setView}
        sending={handIn.isPending}
        onHandIn={(work) => {
          // An impatient second press must not spend a second attempt on the same code.
          const alreadyWaiting =
            submission && !isFinished(submission) && work === (submitted ?? handIn.variables);
          if (!alreadyWaiting) handIn.mutate(work);
        }}
      />
      <Outcome
        handIn={handIn}
        submission={submission}
        reconnecting={reconnecting}
        onGoToLine={(line, column) => view && goToLine(view, line, column)}
      />
      <AttemptsPanel
        attempts={attempts}
        onRestore={(code) => {
          show(code);
          notifications.show({
            role: 'status',
            message: 'The code is back in the editor. Ctrl+Z there undoes this.',
          });
        }}
      />
    </Stack>
  );
}

/** The editor opens on this browser's draft, else on the last attempt, else on the starter. */
export function SolvePage() {
  const { exercise, params } = useExercise();
  const { isStaff } = useCourse();
  const key = draftKey(useUser().id, params.course, params.slug);
  const attempts = usePages(endpoints.listSubmissions, { params, query: { limit: 10 } });
  const last = useCodeOf(attempts.data?.[0]);
  const [draft, setDraft] = useState(() => findDraft(key));
  if (!draft && !attempts.isPending && !last.isLoading) {
    setDraft({ code: last.data?.code ?? exercise.starter, starter: exercise.starter });
  }
  return (
    <div className={classes.frame}>
      <div className={classes.columns}>
        <Stack>
          <TaskPanel />
          {isStaff && (
            <Notice>This is what students see. Your own attempts stay out of the gradebook.</Notice>
          )}
        </Stack>
        {draft ? <Workbench draft={draft} draftKey={key} attempts={attempts} /> : <Loading />}
      </div>
    </div>
  );
}
