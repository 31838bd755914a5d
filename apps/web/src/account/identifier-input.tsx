import { TextInput } from '@mantine/core';

export function IdentifierInput() {
  return (
    <TextInput
      name="identifier"
      label="Email or login"
      autoComplete="username"
      autoCapitalize="none"
      required
    />
  );
}
