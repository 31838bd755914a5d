import { Button } from '@mantine/core';
import { useRouteError } from 'react-router';
import { Pre } from '../ui/pre.tsx';
import { Doorway } from './doorway.tsx';

export function CrashPage() {
  const error = useRouteError();
  return (
    <Doorway
      title="This page could not be shown"
      description="The connection may have dropped, or docgrade was updated while this tab was open. Your drafts and submissions are kept."
    >
      <Pre>{error instanceof Error ? error.message : JSON.stringify(error)}</Pre>
      <Button onClick={() => location.reload()}>Load the page again</Button>
    </Doorway>
  );
}
