import type { ImportReport } from '@docgrade/contract';
import { Button, Divider, Group, Stack, Textarea, TextInput } from '@mantine/core';
import { notifications } from '@mantine/notifications';
import { useState } from 'react';
import { useNavigate } from 'react-router';
import { useCourse } from '../course/use-course.ts';
import { plural } from '../format/number.ts';
import { coursePath } from '../shell/paths.ts';
import type { NamedFile } from '../ui/dropped-files.ts';
import { DropZone } from '../ui/file-drop.tsx';
import { Inline } from '../ui/markup.tsx';
import { ErrorNotice } from '../ui/notice.tsx';
import { Page } from '../ui/page.tsx';
import { Panel } from '../ui/panel.tsx';
import { WorkProgress } from '../ui/work-progress.tsx';
import { ImportReportView } from './import-report.tsx';
import { type ImportRequest, useImport } from './use-import.ts';

function describeChanges({ exercises }: ImportReport): string {
  const count = (change: string) => exercises.filter((exercise) => exercise.change === change).length;
  return `${plural(count('added'), 'new exercise')}, ${count('updated')} changed, ${count('unchanged')} unchanged`;
}

function Preview({
  report,
  request,
  onBack,
}: {
  report: ImportReport;
  request: ImportRequest;
  onBack: () => void;
}) {
  const course = useCourse();
  const navigate = useNavigate();
  const { action, progress } = useImport();
  const changesOld = report.exercises.some(({ change }) => change === 'updated');
  const commit = (draft: boolean) =>
    action.mutate(
      { ...request, dryRun: false, draft },
      {
        onSuccess(stored) {
          notifications.show({
            color: 'green',
            role: 'status',
            message: `Imported: ${describeChanges(stored)}.`,
          });
          void navigate(coursePath(course.slug));
        },
      },
    );
  return (
    <Page
      title="Preview of the import"
      description="Nothing is saved yet. Check that each rule means what its sentence says."
    >
      <Panel
        title={describeChanges(report)}
        description={
          changesOld &&
          'A change to an open exercise reaches students at once. Their scores stay until you regrade.'
        }
      >
        {action.isPending ? (
          <WorkProgress label="Importing" progress={progress} />
        ) : (
          <Group gap="xs">
            <Button onClick={() => commit(false)}>Publish to students</Button>
            <Button variant="default" onClick={() => commit(true)}>
              Save as a draft
            </Button>
            <Button variant="subtle" onClick={onBack}>
              Go back
            </Button>
          </Group>
        )}
        <ErrorNotice error={action.error} />
      </Panel>
      <ImportReportView report={report} />
    </Page>
  );
}

export function ImportPage() {
  const { action, progress } = useImport();
  const [title, setTitle] = useState('');
  const [pasted, setPasted] = useState('');
  const preview = (files: NamedFile[]) =>
    action.mutate({ files, title: title.trim() || undefined, dryRun: true, draft: false });
  if (action.isSuccess)
    return <Preview report={action.data} request={action.variables} onBack={action.reset} />;
  return (
    <Page title="Import exercises" description="You see a preview before anything is saved." width="narrow">
      <ErrorNotice error={action.error} />
      <Panel>
        {action.isPending ? (
          <WorkProgress label="Reading the exercises and running their tests" progress={progress} />
        ) : (
          <>
            <TextInput
              label="Chapter title (optional)"
              description="For loose files. A page, a folder or a zip brings its own."
              value={title}
              onChange={(event) => setTitle(event.target.value)}
            />
            <DropZone title="Drop files or a folder here" multiple onFiles={preview}>
              <Inline text="Python files with doctests, a saved page, or a `.zip` of them. Importing a file again updates its exercises." />
            </DropZone>
            <Divider label="or" />
            <Stack gap="xs">
              <Textarea
                label="Paste a page"
                description="Select a whole chapter in your browser, lesson and all, and paste it here."
                rows={7}
                resize="vertical"
                spellCheck={false}
                value={pasted}
                onChange={(event) => setPasted(event.target.value)}
                styles={{ input: { fontFamily: 'var(--mantine-font-family-monospace)' } }}
              />
              <Button
                mr="auto"
                disabled={!pasted.trim()}
                onClick={() => preview([{ name: 'pasted-page.txt', content: new Blob([pasted]) }])}
              >
                Preview the page
              </Button>
            </Stack>
          </>
        )}
      </Panel>
    </Page>
  );
}
