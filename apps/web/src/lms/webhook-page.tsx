import { endpoints, type Webhook } from '@docgrade/contract';
import { Group, Text } from '@mantine/core';
import { IconSend } from '@tabler/icons-react';
import { useNavigate, useParams } from 'react-router';
import { api } from '../api/client.ts';
import { useApi } from '../api/use-api.ts';
import { useCourse } from '../course/use-course.ts';
import { coursePath } from '../shell/paths.ts';
import { ActionButton } from '../ui/action-button.tsx';
import { ConfirmButton } from '../ui/confirm-button.tsx';
import { DialogButton } from '../ui/dialog-button.tsx';
import { Loaded } from '../ui/loaded.tsx';
import { Notice } from '../ui/notice.tsx';
import { Page } from '../ui/page.tsx';
import { Panel } from '../ui/panel.tsx';
import { Time } from '../ui/time.tsx';
import { DeliveriesPanel } from './deliveries-panel.tsx';
import { EditWebhook, RotateSecret } from './webhook-forms.tsx';
import { WebhookState } from './webhook-state.tsx';

function Settings({ webhook }: { webhook: Webhook }) {
  const navigate = useNavigate();
  const params = { ...useCourse().params, webhookId: webhook.id };
  const { enabled } = webhook;
  return (
    <Group gap="xs">
      <DialogButton label="Edit" title="Edit the webhook">
        {(close) => <EditWebhook webhook={webhook} close={close} />}
      </DialogButton>
      <DialogButton label="Rotate the secret">{() => <RotateSecret webhookId={webhook.id} />}</DialogButton>
      <ActionButton run={() => api(endpoints.updateWebhook, { params, body: { enabled: !enabled } })}>
        {enabled ? 'Turn off' : 'Turn on'}
      </ActionButton>
      <ConfirmButton
        label="Delete"
        title="Delete this webhook?"
        done="The webhook is deleted."
        run={() =>
          api(endpoints.deleteWebhook, { params }).then(() => navigate(coursePath(params.course, 'webhooks')))
        }
      >
        Its log goes with it, and events that are still waiting are never sent.
      </ConfirmButton>
    </Group>
  );
}

export function WebhookPage() {
  const { slug: course, isInstructor } = useCourse();
  const params = { course, webhookId: useParams().webhookId ?? '' };
  const query = useApi(endpoints.getWebhook, { params }, { poll: () => 5000 });
  const test = (
    <ActionButton
      variant="filled"
      leftSection={<IconSend size={16} />}
      run={() => api(endpoints.testWebhook, { params })}
    >
      Send a test event
    </ActionButton>
  );
  return (
    <Loaded query={query} page>
      {(webhook) => (
        <Page title="Webhook" back={{ to: coursePath(course, 'webhooks'), label: 'Webhooks' }} actions={test}>
          <Panel>
            <div>
              <Group gap="xs">
                <Text fw={600} style={{ overflowWrap: 'anywhere' }}>
                  {webhook.url}
                </Text>
                <WebhookState webhook={webhook} />
              </Group>
              <Text size="sm" c="dimmed">
                {webhook.events.join(', ')}
              </Text>
            </div>
            {webhook.disabledReason && (
              <Notice tone="warning" title="No new events are kept for this webhook">
                {webhook.disabledReason}
              </Notice>
            )}
            {webhook.enabled && webhook.failingSince && (
              <Notice tone="warning">
                Nothing has got through since <Time at={webhook.failingSince} />. Events are kept and tried
                again.
              </Notice>
            )}
            {isInstructor && <Settings webhook={webhook} />}
          </Panel>
          <DeliveriesPanel params={params} />
        </Page>
      )}
    </Loaded>
  );
}
