import { endpoints, type Submission } from '@docgrade/contract';
import { Button, Drawer, Group, Stack } from '@mantine/core';
import { IconRestore } from '@tabler/icons-react';
import type { UseInfiniteQueryResult } from '@tanstack/react-query';
import { useApi } from '../api/use-api.ts';
import { AttemptList } from '../result/attempt-list.tsx';
import { SubmissionView } from '../result/submission-view.tsx';
import { ShowMore } from '../ui/data-table.tsx';
import { Loaded } from '../ui/loaded.tsx';
import { Panel } from '../ui/panel.tsx';
import { useSearchState } from '../ui/use-search-state.ts';
import { useExercise } from './use-exercise.ts';

interface Props {
  attempts: UseInfiniteQueryResult<Submission[]>;
  onRestore: (code: string) => void;
}

function Attempt({ id, onRestore }: { id: string; onRestore: Props['onRestore'] }) {
  const { starter } = useExercise().exercise;
  return (
    <Loaded query={useApi(endpoints.getSubmissionDetails, { params: { id } })}>
      {(details) => (
        <Stack>
          <Group>
            <Button leftSection={<IconRestore size={16} />} onClick={() => onRestore(details.code)}>
              Restore this code
            </Button>
          </Group>
          <SubmissionView details={details} starter={starter} />
        </Stack>
      )}
    </Loaded>
  );
}

export function AttemptsPanel({ attempts, onRestore }: Props) {
  const [{ attempt }, setSearch] = useSearchState();
  const close = () => setSearch({ attempt: undefined });
  if (!attempts.data?.length) return null;
  return (
    <Panel title="Your attempts" flush>
      <AttemptList attempts={attempts.data} onOpen={(id) => setSearch({ attempt: id }, { push: true })} />
      <ShowMore pages={attempts} />
      <Drawer opened={!!attempt} onClose={close} title="An earlier attempt" size="44rem">
        {attempt && (
          <Attempt
            id={attempt}
            onRestore={(code) => {
              onRestore(code);
              close();
            }}
          />
        )}
      </Drawer>
    </Panel>
  );
}
