import { endpoints } from '@docgrade/contract';
import { PasswordInput, TextInput } from '@mantine/core';
import { api } from '../api/client.ts';
import { switchSession } from '../api/session.ts';
import { useAction } from '../api/use-action.ts';
import { type Fields, Form } from '../ui/form.tsx';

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
      <TextInput
        name="identifier"
        label="Email or login"
        autoComplete="username"
        autoCapitalize="none"
        required
      />
      <PasswordInput name="password" label="Password" autoComplete="current-password" required />
    </Form>
  );
}
