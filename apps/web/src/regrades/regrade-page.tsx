import { endpoints, type Regrade } from '@docgrade/contract';
import { Group, Text } from '@mantine/core';
import { IconEqual } from '@tabler/icons-react';
import { useParams } from 'react-router';
import { api } from '../api/client.ts';
import { useApi } from '../api/use-api.ts';
import { useCourse, useTitles } from '../course/use-course.ts';
import { formatNumber, plural } from '../format/number.ts';
import { coursePath } from '../shell/paths.ts';
import { ActionButton } from '../ui/action-button.tsx';
import { DataTable } from '../ui/data-table.tsx';
import { Empty } from '../ui/empty.tsx';
import { Loaded } from '../ui/loaded.tsx';
import { Notice } from '../ui/notice.tsx';
import { Page } from '../ui/page.tsx';
import { Panel } from '../ui/panel.tsx';
import { Time } from '../ui/time.tsx';
import { WorkProgress } from '../ui/work-progress.tsx';
import { RegradeButton } from './regrade-button.tsx';
import { RegradeStatus, ScopeLabel } from './regrade-labels.tsx';

function Difference({ before, after }: Regrade['changes'][number]) {
  const change = (after ?? 0) - (before ?? 0);
  return (
    <Text span inherit fw={600} c={change < 0 ? 'red' : 'green'}>
      {change < 0 ? '−' : '+'}
      {formatNumber(Math.abs(change))}
    </Text>
  );
}

function Changes({ regrade: { changes, status } }: { regrade: Regrade }) {
  const titles = useTitles();
  const verb = status === 'ready' ? 'would change' : 'changed';
  const points = (value: number | null) => (value === null ? 'None' : formatNumber(value));
  if (changes.length === 0) {
    return (
      <Panel>
        <Empty icon={IconEqual} title={`No grade ${verb}`} />
      </Panel>
    );
  }
  return (
    <Panel title={`${plural(changes.length, 'grade')} ${verb}`} flush>
      <DataTable
        label="Changes"
        rows={changes}
        columns={[
          { title: 'Student', cell: ({ student }) => student.name },
          { title: 'Exercise', cell: ({ exercise }) => titles.exercise(exercise) },
          { title: 'Before', kind: 'number', cell: ({ before }) => points(before) },
          { title: 'After', kind: 'number', cell: ({ after }) => points(after) },
          { title: 'Change', kind: 'number', cell: (change) => <Difference {...change} /> },
        ]}
      />
    </Panel>
  );
}

export function RegradePage() {
  const course = useCourse();
  const { regradeId = '' } = useParams();
  const params = { ...course.params, regradeId };
  const query = useApi(
    endpoints.getRegrade,
    { params },
    { poll: (data) => data?.status === 'running' && 700 },
  );
  return (
    <Loaded query={query} page>
      {(regrade) => {
        const { status } = regrade;
        return (
          <Page
            title="Regrade"
            back={{ to: coursePath(course.slug, 'regrades'), label: 'All regrades' }}
            description={
              <Group gap="xs">
                <RegradeStatus status={status} />
                <span>
                  <ScopeLabel scope={regrade.scope} /> · <Time at={regrade.createdAt} />
                </span>
              </Group>
            }
            actions={
              <>
                {status === 'ready' && !regrade.outdated && (
                  <ActionButton
                    variant="filled"
                    run={() => api(endpoints.applyRegrade, { params })}
                    done="The regrade is applied."
                  >
                    Apply the changes
                  </ActionButton>
                )}
                {(status === 'ready' || status === 'running') && (
                  <ActionButton run={() => api(endpoints.discardRegrade, { params })}>
                    {status === 'ready' ? 'Discard' : 'Stop'}
                  </ActionButton>
                )}
              </>
            }
          >
            <Panel>
              <WorkProgress label="Submissions run again" progress={regrade.progress} />
            </Panel>
            {status === 'ready' && regrade.outdated && (
              <Notice tone="warning" title="This preview is out of date">
                An exercise has changed since it was made.{' '}
                <RegradeButton size="compact-sm" scope={regrade.scope}>
                  Preview again
                </RegradeButton>
              </Notice>
            )}
            {regrade.failed > 0 && (
              <Notice tone="warning">
                {plural(regrade.failed, 'submission')} could not be run, and kept the old result.
              </Notice>
            )}
            {(status === 'ready' || status === 'applied') && <Changes regrade={regrade} />}
          </Page>
        );
      }}
    </Loaded>
  );
}
