import { type ClassInsight, type ExerciseProgress, endpoints } from '@docgrade/contract';
import { NativeSelect, SimpleGrid, Stack } from '@mantine/core';
import { IconActivity } from '@tabler/icons-react';
import { useState } from 'react';
import { useApi } from '../api/use-api.ts';
import { ChapterFilter, SectionFilter } from '../course/class-filters.tsx';
import { useCourse } from '../course/use-course.ts';
import { formatNumber } from '../format/number.ts';
import { OpenedWork } from '../gradebook/open-work.tsx';
import { DataTable } from '../ui/data-table.tsx';
import { Empty } from '../ui/empty.tsx';
import { Loaded } from '../ui/loaded.tsx';
import { Page } from '../ui/page.tsx';
import { Panel } from '../ui/panel.tsx';
import { Stats } from '../ui/stats.tsx';
import { Ago } from '../ui/time.tsx';
import { useSearchState } from '../ui/use-search-state.ts';
import { LIVE, StaleNotice } from './live.tsx';
import { Mistakes } from './mistakes.tsx';
import { ProgressPanel } from './progress-panel.tsx';
import { StuckPanel } from './stuck-panel.tsx';
import { StudentChart } from './student-chart.tsx';

const BANDS = ['0–19%', '20–39%', '40–59%', '60–79%', '80–99%', '100%'];

function scoreBands({ students, possible }: ClassInsight) {
  const bands = students.map(({ points }) => Math.min(5, Math.floor((5 * points) / (possible || 1) + 1e-9)));
  return BANDS.map((label, band) => ({ label, students: bands.filter((each) => each === band).length }));
}

/** Starts on the exercise that gives the most trouble, and stays there until another is chosen. */
function MistakesPanel({
  exercises,
  section,
}: {
  exercises: ExerciseProgress[];
  section: string | undefined;
}) {
  const [chosen, setChosen] = useState(
    () => exercises.toSorted((a, b) => b.stuck - a.stuck || b.working - a.working)[0]?.slug,
  );
  const slug = (exercises.find((exercise) => exercise.slug === chosen) ?? exercises[0])?.slug ?? '';
  const query = useApi(
    endpoints.getExerciseInsight,
    { params: { ...useCourse().params, slug }, query: { section } },
    LIVE,
  );
  const options = exercises.map((exercise) => ({ value: exercise.slug, label: exercise.name }));
  return (
    <Panel
      title="Commonest mistakes"
      actions={
        <NativeSelect
          aria-label="Exercise"
          size="xs"
          maw="14rem"
          data={options}
          value={slug}
          onChange={(event) => setChosen(event.target.value)}
        />
      }
      flush
    >
      <Loaded query={query}>{(insight) => <Mistakes insight={insight} />}</Loaded>
    </Panel>
  );
}

function Class({ insight, section }: { insight: ClassInsight; section: string | undefined }) {
  const { students, exercises, stuck } = insight;
  if (students.length === 0 || exercises.length === 0) {
    return (
      <Panel>
        <Empty icon={IconActivity} title="Nothing to watch yet">
          This page fills in once the course has students and an open exercise.
        </Empty>
      </Panel>
    );
  }
  const stuckIds = new Set(stuck.map(({ userId }) => userId));
  const stateOf = ({ userId, passed, begun }: ClassInsight['students'][number]) => {
    if (passed >= exercises.length) return 'Done';
    if (stuckIds.has(userId)) return 'Stuck';
    return begun > 0 ? 'Working' : 'Not begun';
  };
  return (
    <>
      <Stats
        items={['Done', 'Working', 'Stuck', 'Not begun'].map((label) => ({
          label,
          value: students.filter((student) => stateOf(student) === label).length,
        }))}
      />
      <SimpleGrid cols={{ base: 1, md: 2 }}>
        <Stack>
          <StuckPanel stuck={stuck} />
          <MistakesPanel exercises={exercises} section={section} />
        </Stack>
        <Stack>
          <Panel title="Score distribution">
            <StudentChart axis="Share of the points" bars={scoreBands(insight)} />
          </Panel>
          <ProgressPanel exercises={exercises} />
        </Stack>
      </SimpleGrid>
      <Panel title="Students" flush>
        <DataTable
          label="Students"
          rows={students.toSorted((a, b) => b.passed - a.passed || a.name.localeCompare(b.name))}
          rowKey={({ userId }) => userId}
          columns={[
            { title: 'Name', cell: ({ name }) => name },
            { title: 'State', cell: stateOf },
            {
              title: 'Last attempt',
              cell: ({ lastAttemptAt }) => lastAttemptAt && <Ago at={lastAttemptAt} />,
            },
            { title: 'Passed', kind: 'number', cell: ({ passed }) => `${passed} of ${exercises.length}` },
            { title: 'Points', kind: 'number', cell: ({ points }) => formatNumber(points) },
          ]}
        />
      </Panel>
    </>
  );
}

export function LivePage() {
  const [{ section, chapter }] = useSearchState();
  const query = useApi(
    endpoints.getClassInsight,
    { params: useCourse().params, query: { section, chapter } },
    LIVE,
  );
  return (
    <Page
      title="Live class"
      description="Updated every few seconds."
      width="wide"
      actions={
        <>
          <SectionFilter />
          <ChapterFilter />
        </>
      }
    >
      <StaleNotice query={query} />
      <Loaded query={query}>{(insight) => <Class insight={insight} section={section} />}</Loaded>
      <OpenedWork />
    </Page>
  );
}
