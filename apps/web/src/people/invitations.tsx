import { endpoints } from '@docgrade/contract';
import { Button, Stack, Text } from '@mantine/core';
import { IconDownload } from '@tabler/icons-react';
import { api } from '../api/client.ts';
import { useAction } from '../api/use-action.ts';
import { Warnings } from '../authoring/author-notices.tsx';
import { useCourse } from '../course/use-course.ts';
import { toCsv } from '../format/csv.ts';
import { plural } from '../format/number.ts';
import { CopyField } from '../ui/copy-field.tsx';
import { Form } from '../ui/form.tsx';
import { Notice } from '../ui/notice.tsx';
import { saveFile } from '../ui/save-file.ts';

export function Invitations() {
  const { params, slug } = useCourse();
  const action = useAction((_: unknown) => api(endpoints.inviteMembers, { params }));
  if (!action.data) {
    return (
      <Form action={action} submit="Make the links">
        <Text size="sm">
          Each member who has no password gets a private link that works once. docgrade sends no mail: you
          pass the links on, one by one or by mail merge.
        </Text>
      </Form>
    );
  }
  const { invited, skipped } = action.data;
  const rows = invited.map(({ name, email, login, url, expiresAt }) => [
    name,
    email ?? '',
    login ?? '',
    url,
    expiresAt,
  ]);
  const save = () =>
    saveFile(
      `${slug}-invitations.csv`,
      new Blob([toCsv([['Name', 'Email', 'Login', 'Link', 'Expires'], ...rows])]),
    );
  return (
    <Stack>
      <Notice tone="good">
        {invited.length > 0
          ? `${plural(invited.length, 'link')} made. They are shown only this once.`
          : 'Nobody needs a link.'}
      </Notice>
      {invited.length > 0 && (
        <Button mr="auto" leftSection={<IconDownload size={16} />} onClick={save} autoFocus>
          Download them as CSV
        </Button>
      )}
      <Warnings title="No link for these" texts={skipped.map(({ name, reason }) => `${name}: ${reason}`)} />
      {invited.map(({ userId, name, url }) => (
        <CopyField key={userId} label={name} value={url} />
      ))}
    </Stack>
  );
}
