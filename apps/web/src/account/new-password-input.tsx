import { MIN_PASSWORD_LENGTH } from '@docgrade/contract';
import { PasswordInput } from '@mantine/core';

export function NewPasswordInput({ label = 'Choose a password' }: { label?: string }) {
  return (
    <PasswordInput
      name="password"
      label={label}
      description={`At least ${MIN_PASSWORD_LENGTH} characters. A few words make a good one.`}
      autoComplete="new-password"
      minLength={MIN_PASSWORD_LENGTH}
      required
      visibilityToggleButtonProps={{ 'aria-label': 'Show what I typed', tabIndex: 0 }}
    />
  );
}
