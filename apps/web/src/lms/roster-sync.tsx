import { endpoints, type LtiRosterReport } from '@docgrade/contract';
import { Checkbox, Stack, Text } from '@mantine/core';
import { api } from '../api/client.ts';
import { useAction } from '../api/use-action.ts';
import { useCourse } from '../course/use-course.ts';
import { type Fields, Form } from '../ui/form.tsx';
import { Notice } from '../ui/notice.tsx';
import { Stats } from '../ui/stats.tsx';

function Report({
  report: { members, added, updated, waiting, missing, dropped },
}: {
  report: LtiRosterReport;
}) {
  return (
    <Stack role="status">
      <Stats
        items={[
          { label: 'In the LMS', value: members },
          { label: 'Added', value: added.length },
          { label: 'Changed', value: updated.length },
          { label: 'To confirm', value: waiting },
        ]}
      />
      {missing.length > 0 && (
        <Notice
          tone="warning"
          title={dropped.length > 0 ? 'Dropped' : 'No longer in the LMS, and not dropped'}
        >
          {missing.map(({ name }) => name).join(', ')}
        </Notice>
      )}
    </Stack>
  );
}

export function RosterSync({ contextId }: { contextId: string }) {
  const params = { ...useCourse().params, contextId };
  const action = useAction((fields: Fields) =>
    api(endpoints.syncLtiRoster, { params, query: { dropMissing: fields.checked('dropMissing') } }),
  );
  if (action.data) return <Report report={action.data} />;
  return (
    <Form action={action} submit="Fetch the members">
      <Text size="sm">Everybody in the LMS course is added here, with the role that they have there.</Text>
      <Checkbox
        name="dropMissing"
        label="Drop students who have left the LMS course"
        description="Their work is kept."
      />
    </Form>
  );
}
