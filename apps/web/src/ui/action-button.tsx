import { Button, type ButtonProps } from '@mantine/core';
import { notifyOfError, useAction } from '../api/use-action.ts';
import { busy } from './busy.tsx';

interface Props extends ButtonProps {
  run: () => Promise<unknown>;
  done?: string;
  'aria-label'?: string;
}

/** A button that makes a change at once, and says so if it fails. */
export function ActionButton({ run, done, leftSection, ...button }: Props) {
  const action = useAction(
    () =>
      run().catch((error: unknown) => {
        notifyOfError(error);
        throw error;
      }),
    { done },
  );
  return (
    <Button
      variant="default"
      {...button}
      {...busy(action.isPending, leftSection)}
      onClick={() => action.isPending || action.mutate()}
    />
  );
}
