import { endpoints, WEBHOOK_EVENT_TYPES, type Webhook, type WebhookEventType } from '@docgrade/contract';
import { Checkbox, Fieldset, Stack, Text, TextInput } from '@mantine/core';
import { api } from '../api/client.ts';
import { useAction } from '../api/use-action.ts';
import { useCourse } from '../course/use-course.ts';
import { CopyField } from '../ui/copy-field.tsx';
import { type Fields, Form } from '../ui/form.tsx';
import { Notice } from '../ui/notice.tsx';

const EVENTS: Record<WebhookEventType, string> = {
  'submission.graded': "A student's upload has a verdict.",
  'grade.changed': 'Points moved, by an upload, an override, a regrade or a policy.',
  'regrade.completed': 'A regrade was applied.',
};

function WebhookFields({ webhook }: { webhook?: Webhook }) {
  return (
    <>
      <TextInput
        name="url"
        type="url"
        label="URL"
        placeholder="https://example.org/grades"
        defaultValue={webhook?.url}
        required
        data-autofocus
      />
      <Fieldset legend="Events" variant="unstyled">
        <Stack gap="xs">
          {WEBHOOK_EVENT_TYPES.map((type) => (
            <Checkbox
              key={type}
              name={type}
              label={type}
              description={EVENTS[type]}
              defaultChecked={webhook?.events.includes(type) ?? true}
            />
          ))}
        </Stack>
      </Fieldset>
    </>
  );
}

function readWebhook(fields: Fields): Pick<Webhook, 'url' | 'events'> {
  return { url: fields.text('url'), events: WEBHOOK_EVENT_TYPES.filter((type) => fields.checked(type)) };
}

function Secret({ secret }: { secret: string }) {
  return (
    <Stack>
      <CopyField label="Signing secret" value={secret} autoFocus />
      <Notice tone="warning">
        Copy it now: it is shown only this once. Your receiver checks each event's signature with it.
      </Notice>
    </Stack>
  );
}

export function NewWebhook() {
  const { params } = useCourse();
  const action = useAction((fields: Fields) =>
    api(endpoints.createWebhook, { params, body: readWebhook(fields) }),
  );
  if (action.data) return <Secret secret={action.data.secret} />;
  return (
    <Form action={action} submit="Add the webhook">
      <WebhookFields />
    </Form>
  );
}

export function EditWebhook({ webhook, close }: { webhook: Webhook; close: () => void }) {
  const params = { ...useCourse().params, webhookId: webhook.id };
  const action = useAction(
    (fields: Fields) => api(endpoints.updateWebhook, { params, body: readWebhook(fields) }),
    {
      done: 'The webhook is saved.',
      onSuccess: close,
    },
  );
  return (
    <Form action={action} submit="Save">
      <WebhookFields webhook={webhook} />
    </Form>
  );
}

export function RotateSecret({ webhookId }: { webhookId: string }) {
  const params = { ...useCourse().params, webhookId };
  const action = useAction((fields: Fields) =>
    api(endpoints.rotateWebhookSecret, {
      params,
      query: fields.checked('leaked') ? { overlapHours: 0 } : {},
    }),
  );
  if (action.data) return <Secret secret={action.data.secret} />;
  return (
    <Form action={action} submit="Make a new secret">
      <Text size="sm">
        For 24 hours events are signed with both secrets, so that you can update the receiver.
      </Text>
      <Checkbox name="leaked" label="Stop using the old secret at once" />
    </Form>
  );
}
