import { type Authoring, endpoints } from '@docgrade/contract';
import { Box, Group } from '@mantine/core';
import { api } from '../api/client.ts';
import { Transcript } from '../code/transcript.tsx';
import { useExercise } from '../exercise/use-exercise.ts';
import { ActionButton } from '../ui/action-button.tsx';
import { Panel } from '../ui/panel.tsx';

export function AddedTestsPanel({ authoring: { addedTests } }: { authoring: Authoring }) {
  const { params } = useExercise();
  if (addedTests.length === 0) return null;
  return (
    <Panel title="Hidden tests that staff added" description="They stay when the file is imported again.">
      {addedTests.map((test) => (
        <Group key={test.id} gap="xs" wrap="nowrap" align="start">
          <Box flex={1} miw={0}>
            <Transcript examples={[test]} />
          </Box>
          <ActionButton
            size="xs"
            aria-label={`Remove: ${test.source.trim()}`}
            run={() => api(endpoints.removeHiddenTest, { params: { ...params, testId: test.id } })}
            done="The hidden test is removed."
          >
            Remove
          </ActionButton>
        </Group>
      ))}
    </Panel>
  );
}
