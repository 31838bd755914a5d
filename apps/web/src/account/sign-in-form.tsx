import { endpoints } from '@docgrade/contract';
import { PasswordInput } from '@mantine/core';
import { api } from '../api/client.ts';
import { switchSession } from '../api/session.ts';
import { useAction } from '../api/use-action.ts';
import { type Fields, Form } from '../ui/form.tsx';
import { IdentifierInput } from './identifier-input.tsx';

export function SignInForm() {
  const action = useAction(
    (fields: Fields) =>
      api(endpoints.signIn, {
        body: { identifier: fields.text('identifier'), password: fields.text('password') },
      }),
    { onSuccess: switchSession },
  );
  return (
    <Form action={action} submit="Sign in" fullWidth>
      <IdentifierInput />
      <PasswordInput name="password" label="Password" autoComplete="current-password" required />
    </Form>
  );
}
