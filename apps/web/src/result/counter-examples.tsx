import { endpoints, type SubmissionDetails } from '@docgrade/contract';
import { Stack, Text } from '@mantine/core';
import { api } from '../api/client.ts';
import { useApi } from '../api/use-api.ts';
import { Transcript } from '../code/transcript.tsx';
import { ActionButton } from '../ui/action-button.tsx';
import { Notice } from '../ui/notice.tsx';
import { Comparison } from './comparison.tsx';

/** The service sends them to staff alone. */
export function CounterExamples({
  details: { course, exercise, counterExamples },
}: {
  details: SubmissionDetails;
}) {
  const params = { course, slug: exercise };
  const authoring = useApi(endpoints.getAuthoring, { params }, { enabled: counterExamples.length > 0 });
  if (counterExamples.length === 0) return null;
  const isAdded = (source: string) =>
    authoring.data?.addedTests.some((test) => test.source.trim() === source.trim());
  return (
    <Notice tone="warning" title="It differs from the reference on other input (this cost no points)">
      <Stack gap="sm">
        <span>
          If the task covers such a call, make it a hidden test. Earlier work keeps its result until you
          regrade it.
        </span>
        {counterExamples.map(({ source, expected, actual }) => (
          <Stack key={source} gap={6}>
            <Transcript examples={[{ source }]} />
            <Comparison expected={expected} actual={actual} />
            <div>
              {isAdded(source) ? (
                <Text size="sm">This is a hidden test now. The exercise's Set-up tab can remove it.</Text>
              ) : (
                <ActionButton
                  size="xs"
                  aria-label={`Make it a hidden test: ${source.trim()}`}
                  run={() => api(endpoints.addHiddenTest, { params, body: { source, expected } })}
                  done="The hidden test is added."
                >
                  Make it a hidden test
                </ActionButton>
              )}
            </div>
          </Stack>
        ))}
      </Stack>
    </Notice>
  );
}
