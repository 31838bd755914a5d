import { endpoints, type Webhook } from '@docgrade/contract';
import { Anchor } from '@mantine/core';
import { IconPlus, IconWebhook } from '@tabler/icons-react';
import { Link } from 'react-router';
import { useApi } from '../api/use-api.ts';
import { useCourse } from '../course/use-course.ts';
import { type Column, DataTable } from '../ui/data-table.tsx';
import { DialogButton } from '../ui/dialog-button.tsx';
import { Empty } from '../ui/empty.tsx';
import { Loaded } from '../ui/loaded.tsx';
import { Page } from '../ui/page.tsx';
import { Panel } from '../ui/panel.tsx';
import { NewWebhook } from './webhook-forms.tsx';
import { WebhookState } from './webhook-state.tsx';

const COLUMNS: Column<Webhook>[] = [
  {
    title: 'URL',
    cell: ({ id, url }) => (
      <Anchor component={Link} to={id} inherit style={{ overflowWrap: 'anywhere' }}>
        {url}
      </Anchor>
    ),
  },
  { title: 'State', cell: (webhook) => <WebhookState webhook={webhook} /> },
  { title: 'Delivered', kind: 'number', cell: ({ deliveries }) => deliveries.delivered },
  { title: 'Waiting', kind: 'number', cell: ({ deliveries }) => deliveries.pending },
  { title: 'Failed', kind: 'number', cell: ({ deliveries }) => deliveries.failed },
];

export function WebhooksPage() {
  const { params, isInstructor } = useCourse();
  const webhooks = useApi(endpoints.listWebhooks, { params }, { poll: () => 10_000 });
  const add = isInstructor && (
    <DialogButton label="New webhook" variant="filled" leftSection={<IconPlus size={16} />}>
      {() => <NewWebhook />}
    </DialogButton>
  );
  return (
    <Page
      title="Webhooks"
      description="A signed message to a system of your own whenever work is graded or a grade changes."
      actions={add}
    >
      <Panel flush>
        <Loaded query={webhooks}>
          {({ items }) =>
            items.length === 0 ? (
              <Empty icon={IconWebhook} title="This course has no webhooks">
                You need none for Canvas or Moodle: see the LMS page.
              </Empty>
            ) : (
              <DataTable label="Webhooks" rows={items} rowKey={({ id }) => id} columns={COLUMNS} />
            )
          }
        </Loaded>
      </Panel>
    </Page>
  );
}
