import { Button, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { useAction } from '../api/use-action.ts';
import { DialogButton, type DialogButtonProps } from './dialog-button.tsx';
import { Form } from './form.tsx';

interface Props extends Omit<DialogButtonProps, 'children'> {
  title: string;
  run: () => Promise<unknown>;
  done: string;
  /** What will happen. */
  children: ReactNode;
}

function Question({
  run,
  done,
  label,
  close,
  children,
}: Pick<Props, 'run' | 'done' | 'label' | 'children'> & { close: () => void }) {
  const action = useAction((_: unknown) => run(), { done, onSuccess: close });
  const cancel = (
    <Button variant="default" onClick={close} data-autofocus>
      Cancel
    </Button>
  );
  return (
    <Form action={action} submit={label} danger buttons={cancel}>
      <Text size="sm">{children}</Text>
    </Form>
  );
}

export function ConfirmButton({ run, done, children, ...button }: Props) {
  return (
    <DialogButton {...button}>
      {(close) => (
        <Question run={run} done={done} label={button.label} close={close}>
          {children}
        </Question>
      )}
    </DialogButton>
  );
}
