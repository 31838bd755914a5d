import { Button } from '@mantine/core';
import { IconLock, IconMapQuestion } from '@tabler/icons-react';
import { Link, Outlet } from 'react-router';
import { useUser } from '../api/session.ts';
import { useCourse } from '../course/use-course.ts';
import { Empty } from '../ui/empty.tsx';
import { Page } from '../ui/page.tsx';
import { Panel } from '../ui/panel.tsx';

function DeadEnd({ title, icon, reason }: { title: string; icon: typeof IconLock; reason: string }) {
  const home = (
    <Button component={Link} to="/" variant="default">
      Go to your courses
    </Button>
  );
  return (
    <Page title={title} width="narrow">
      <Panel>
        <Empty icon={icon} title={reason} action={home} />
      </Panel>
    </Page>
  );
}

export function NotFoundPage() {
  return <DeadEnd title="Page not found" icon={IconMapQuestion} reason="There is no page at this address" />;
}

/** Spares people a page of refusals. It is the API that enforces access. */
function Only({ allowed, who }: { allowed: boolean; who: string }) {
  return allowed ? (
    <Outlet />
  ) : (
    <DeadEnd title="No access" icon={IconLock} reason={`This page is for ${who}`} />
  );
}

export function StaffOnly() {
  return <Only allowed={useCourse().isStaff} who="the course's staff" />;
}

export function InstructorOnly() {
  return <Only allowed={useCourse().isInstructor} who="the course's instructors" />;
}

export function AdminOnly() {
  return <Only allowed={useUser().isAdmin} who="the admin" />;
}
