import { endpoints } from '@docgrade/contract';
import { Button } from '@mantine/core';
import { IconSettings } from '@tabler/icons-react';
import { Link, useParams } from 'react-router';
import { useApi } from '../api/use-api.ts';
import { Lesson } from '../lesson/lesson.tsx';
import { LessonFindings } from '../lesson/lesson-findings.tsx';
import { coursePath } from '../shell/paths.ts';
import { Loaded } from '../ui/loaded.tsx';
import { Page } from '../ui/page.tsx';
import { Panel } from '../ui/panel.tsx';
import { ExerciseList, ListSummary } from './exercise-list.tsx';
import { useCourse } from './use-course.ts';

export function ChapterPage() {
  const course = useCourse();
  const { chapter = '' } = useParams();
  const query = useApi(endpoints.getChapter, { params: { ...course.params, chapter } });
  // A lesson needs the packages that its exercises do.
  const slug = query.data?.exercises[0]?.slug ?? '';
  const runtime = useApi(
    endpoints.getExercise,
    { params: { ...course.params, slug } },
    { enabled: slug !== '' },
  ).data?.runtime;
  return (
    <Loaded query={query} page>
      {({ title, draft, lesson, lessonFindings, exercises }) => (
        <Page
          title={title}
          description={draft && 'A draft: students do not see it.'}
          back={{ to: coursePath(course.slug), label: 'All exercises' }}
          width="narrow"
          actions={
            course.isInstructor && (
              <Button
                component={Link}
                to="settings"
                variant="default"
                leftSection={<IconSettings size={16} />}
              >
                Dates and policy
              </Button>
            )
          }
        >
          <LessonFindings findings={lessonFindings} />
          {lesson.length > 0 && (
            <Panel>
              <Lesson blocks={lesson} title={title} runtime={runtime} />
            </Panel>
          )}
          {exercises.length > 0 && (
            <Panel title="Exercises" description={<ListSummary exercises={exercises} />} flush>
              <ExerciseList exercises={exercises} />
            </Panel>
          )}
        </Page>
      )}
    </Loaded>
  );
}
