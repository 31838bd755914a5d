import type { Webhook } from '@docgrade/contract';
import { Badge } from '@mantine/core';

export function WebhookState({ webhook: { enabled, failingSince } }: { webhook: Webhook }) {
  if (!enabled) return <Badge color="gray">Off</Badge>;
  return failingSince ? <Badge color="red">Failing</Badge> : <Badge color="green">On</Badge>;
}
