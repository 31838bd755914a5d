import { endpoints } from '@docgrade/contract';
import { Stack, Text } from '@mantine/core';
import { api } from '../api/client.ts';
import { useAction } from '../api/use-action.ts';
import { CopyField } from '../ui/copy-field.tsx';
import { DialogButton } from '../ui/dialog-button.tsx';
import { Form } from '../ui/form.tsx';
import { Time } from '../ui/time.tsx';

interface Props {
  userId: string;
  name: string;
  hasPassword: boolean;
}

function MakeLink({ userId, name }: Props) {
  const action = useAction((_: unknown) => api(endpoints.createAccountLink, { params: { userId } }));
  if (!action.data) {
    return (
      <Form action={action} submit="Make the link">
        <Text size="sm">Whoever opens the link can set the password of {name}, so send it privately.</Text>
      </Form>
    );
  }
  return (
    <Stack gap="xs">
      <CopyField label={`Link for ${name}`} value={action.data.url} autoFocus />
      <Text size="sm" c="dimmed">
        It works once, until <Time at={action.data.expiresAt} />.
      </Text>
    </Stack>
  );
}

export function AccountLinkButton(props: Props) {
  const label = props.hasPassword ? 'Reset password' : 'Invite';
  return (
    <DialogButton label={label} aria-label={`${label}: ${props.name}`} size="compact-sm" variant="subtle">
      {() => <MakeLink {...props} />}
    </DialogButton>
  );
}
