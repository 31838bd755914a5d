import { type Course, endpoints } from '@docgrade/contract';
import { Badge, Button, Group, Text, Title } from '@mantine/core';
import { IconBooks, IconPlus } from '@tabler/icons-react';
import { Link } from 'react-router';
import { useUser } from '../api/session.ts';
import { useApi } from '../api/use-api.ts';
import { plural } from '../format/number.ts';
import { coursePath } from '../shell/paths.ts';
import { DialogButton } from '../ui/dialog-button.tsx';
import { Empty } from '../ui/empty.tsx';
import { Loaded } from '../ui/loaded.tsx';
import { Page } from '../ui/page.tsx';
import { Panel } from '../ui/panel.tsx';
import classes from './course.module.css';
import { NewCourseForm } from './new-course-form.tsx';
import { OwnProgress } from './progress.tsx';

function CourseCard({ course }: { course: Course }) {
  const chapters = useApi(
    endpoints.listChapters,
    { params: { course: course.slug } },
    { enabled: !course.archived },
  ).data?.items;
  const exercises = chapters?.flatMap((chapter) => chapter.exercises) ?? [];
  return (
    <Link to={coursePath(course.slug)} className={classes.card}>
      <Group gap={6}>
        <Badge tt="capitalize">{course.role}</Badge>
        {course.archived && <Badge color="gray">Archived</Badge>}
      </Group>
      <Title order={2} flex={1}>
        {course.title}
      </Title>
      {course.role === 'student' && exercises.length > 0 ? (
        <OwnProgress exercises={exercises} />
      ) : (
        <Text size="sm" c="dimmed" mih="1.3rem">
          {chapters && `${plural(chapters.length, 'chapter')} · ${plural(exercises.length, 'exercise')}`}
        </Text>
      )}
    </Link>
  );
}

export function CoursesPage() {
  const { isAdmin } = useUser();
  const courses = useApi(endpoints.listCourses);
  const action = isAdmin ? (
    <DialogButton label="New course" variant="filled" leftSection={<IconPlus size={16} />}>
      {() => <NewCourseForm />}
    </DialogButton>
  ) : (
    <Button component={Link} to="/join" variant="default">
      Join with a code
    </Button>
  );
  return (
    <Page title="Your courses" actions={action}>
      <Loaded query={courses}>
        {({ items }) =>
          items.length === 0 ? (
            <Panel>
              <Empty icon={IconBooks} title="No courses yet">
                {isAdmin
                  ? 'Make a course, then drop your exercise files into it.'
                  : 'Ask your instructor for a course code, or to add you.'}
              </Empty>
            </Panel>
          ) : (
            <div className={classes.cards}>
              {items
                .toSorted((a, b) => Number(a.archived) - Number(b.archived))
                .map((course) => (
                  <CourseCard key={course.slug} course={course} />
                ))}
            </div>
          )
        }
      </Loaded>
    </Page>
  );
}
