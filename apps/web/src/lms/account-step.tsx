import { endpoints } from '@docgrade/contract';
import { Divider, PasswordInput, Text, TextInput } from '@mantine/core';
import { api } from '../api/client.ts';
import { useAction } from '../api/use-action.ts';
import { Doorway } from '../shell/doorway.tsx';
import { ActionButton } from '../ui/action-button.tsx';
import { type Fields, Form } from '../ui/form.tsx';
import type { StepProps } from './step-props.ts';

const SITUATIONS = {
  'in-course':
    'You seem to be in this course already. Sign in once, and your LMS will bring you to that account and its work from now on.',
  elsewhere:
    'There is an account with your email or login. If it is yours, sign in once, and your LMS will bring you to it from now on.',
  none: 'If you have used docgrade before, sign in once to keep your courses and your work.',
};

export function AccountStep({ step: { name, match }, params, onSuccess }: StepProps<'account'>) {
  const choose = (credentials: { identifier: string; password: string } | null) =>
    api(endpoints.chooseLtiAccount, { params, body: { credentials } });
  const action = useAction(
    (fields: Fields) => choose({ identifier: fields.text('identifier'), password: fields.text('password') }),
    { onSuccess },
  );
  return (
    <Doorway title={name ? `Welcome, ${name}` : 'Welcome'} description={SITUATIONS[match]}>
      <Form action={action} submit="Sign in and link" fullWidth>
        <TextInput name="identifier" label="Email or login in docgrade" autoComplete="username" required />
        <PasswordInput
          name="password"
          label="Password"
          description="For docgrade, not for your LMS."
          autoComplete="current-password"
          required
        />
      </Form>
      {match === 'in-course' ? (
        <Text size="sm" c="dimmed">
          No password? Ask your instructor to confirm you on the course's LMS page, where you are now listed.
          Then open the link again.
        </Text>
      ) : (
        <>
          <Divider label="or" />
          <ActionButton run={() => choose(null).then(onSuccess)}>Continue with a new account</ActionButton>
        </>
      )}
    </Doorway>
  );
}
