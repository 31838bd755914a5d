import type { RegradeScope, RegradeSummary } from '@docgrade/contract';
import { Badge } from '@mantine/core';
import { useTitles } from '../course/use-course.ts';

const STATUSES = {
  running: { color: 'ink', label: 'Running' },
  ready: { color: 'yellow', label: 'Ready to apply' },
  applied: { color: 'green', label: 'Applied' },
  discarded: { color: 'gray', label: 'Discarded' },
};

export function RegradeStatus({ status }: Pick<RegradeSummary, 'status'>) {
  return <Badge color={STATUSES[status].color}>{STATUSES[status].label}</Badge>;
}

export function ScopeLabel({ scope }: { scope: RegradeScope }) {
  const titles = useTitles();
  if (scope.submissionId) return 'One submission';
  const material =
    (scope.exercise && titles.exercise(scope.exercise)) ?? (scope.chapter && titles.chapter(scope.chapter));
  return `${material ?? 'The whole course'}${scope.userId ? ', one student' : ''}`;
}
