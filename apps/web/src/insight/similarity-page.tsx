import { endpoints, type SimilarityReport } from '@docgrade/contract';
import { Badge, SimpleGrid, Stack, Text } from '@mantine/core';
import { IconCopyOff } from '@tabler/icons-react';
import { useApi } from '../api/use-api.ts';
import { CodeView } from '../code/code-view.tsx';
import { useExercise } from '../exercise/use-exercise.ts';
import { formatShare, plural } from '../format/number.ts';
import { ShowMore, useShownRows } from '../ui/data-table.tsx';
import { Disclosure } from '../ui/disclosure.tsx';
import { Empty } from '../ui/empty.tsx';
import { Loaded } from '../ui/loaded.tsx';
import { Panel, PanelRow } from '../ui/panel.tsx';
import { Time } from '../ui/time.tsx';

function Side({ side: { name, submissionId, lines } }: { side: SimilarityReport['pairs'][number]['left'] }) {
  return (
    <Loaded query={useApi(endpoints.getSubmissionDetails, { params: { id: submissionId } })}>
      {({ code, createdAt }) => (
        <Stack gap={4}>
          <Text size="sm">
            {name}, <Time at={createdAt} />
          </Text>
          <CodeView label={`The code of ${name}`} code={code} marked={lines} markLabel="Alike" />
        </Stack>
      )}
    </Loaded>
  );
}

function Pairs({ report: { pairs, compared, tooShort } }: { report: SimilarityReport }) {
  const { shown, pages } = useShownRows(pairs, 25);
  const left = tooShort > 0 ? `; ${tooShort} too short to mean anything` : '';
  return (
    <Panel
      title="Similar pairs"
      description={`${plural(compared, 'answer')} compared${left}. Likeness is a reason to ask, not proof, and it never changes a score.`}
      flush
    >
      {pairs.length === 0 && <Empty icon={IconCopyOff} title="No two answers are unusually alike" />}
      {shown.map((pair, index) => (
        <PanelRow key={`${pair.left.userId} ${pair.right.userId}`}>
          <Disclosure
            initiallyOpen={index === 0}
            summary={
              <>
                <Badge component="span" color="yellow" mr="xs">
                  {formatShare(pair.similarity)} alike
                </Badge>
                {pair.left.name} and {pair.right.name}
              </>
            }
          >
            <SimpleGrid cols={{ base: 1, sm: 2 }}>
              <Side side={pair.left} />
              <Side side={pair.right} />
            </SimpleGrid>
          </Disclosure>
        </PanelRow>
      ))}
      <ShowMore pages={pages} />
    </Panel>
  );
}

export function SimilarityPage() {
  return (
    <Loaded query={useApi(endpoints.getSimilarity, { params: useExercise().params })}>
      {(report) => <Pairs report={report} />}
    </Loaded>
  );
}
