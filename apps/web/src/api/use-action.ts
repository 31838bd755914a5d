import { notifications } from '@mantine/notifications';
import { type UseMutationResult, useMutation } from '@tanstack/react-query';
import { refreshData } from './client.ts';
import { describeError } from './describe-error.ts';

interface Options<Output> {
  /** Said in a notification on success. */
  done?: string;
  onSuccess?: (output: Output) => void;
}

export function notifyOfError(error: unknown): void {
  notifications.show({ color: 'red', title: 'That did not work', message: describeError(error) });
}

/** A change on the server, after which the screen is brought up to date. The caller shows any error. */
export function useAction<Output, Input = void>(
  run: (input: Input) => Promise<Output>,
  { done, onSuccess }: Options<Output> = {},
): UseMutationResult<Output, Error, Input> {
  return useMutation({
    mutationFn: run,
    onSuccess(output) {
      if (done) notifications.show({ color: 'green', message: done, role: 'status' });
      onSuccess?.(output);
      void refreshData();
    },
  });
}
