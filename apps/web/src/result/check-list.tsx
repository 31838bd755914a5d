import type { TestResult } from '@docgrade/contract';
import { Group, Stack, Text } from '@mantine/core';
import { IconCheck, IconX } from '@tabler/icons-react';
import { Disclosure } from '../ui/disclosure.tsx';
import { type GoToLine, TestView } from './problem.tsx';

function Summary({ test }: { test: TestResult }) {
  const Picture = test.passed ? IconCheck : IconX;
  return (
    <Group component="span" gap={6} wrap="nowrap">
      <Picture
        size={16}
        role="img"
        aria-label={test.passed ? 'Passed' : 'Failed'}
        color={`var(--mantine-color-${test.passed ? 'green' : 'red'}-text)`}
        style={{ flex: 'none' }}
      />
      <Text span truncate fz="0.8125rem" ff={test.source ? 'monospace' : undefined}>
        {test.source.split('\n')[0] || 'A hidden check'}
      </Text>
    </Group>
  );
}

export function CheckList({ tests, onGoToLine }: { tests: TestResult[]; onGoToLine?: GoToLine }) {
  return (
    <Stack gap={6} pl="sm">
      {tests.map((test, index) => (
        <Disclosure key={index} summary={<Summary test={test} />}>
          {test.source || test.message ? (
            <TestView test={test} onGoToLine={onGoToLine} />
          ) : (
            <Text size="sm">This check tries your code on data that is not shown.</Text>
          )}
        </Disclosure>
      ))}
    </Stack>
  );
}
