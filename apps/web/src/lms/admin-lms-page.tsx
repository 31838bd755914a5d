import { endpoints, type LtiRegistration } from '@docgrade/contract';
import { Group, Stack, Text, Textarea } from '@mantine/core';
import { IconLink, IconSchool } from '@tabler/icons-react';
import { api } from '../api/client.ts';
import { useAction } from '../api/use-action.ts';
import { useApi } from '../api/use-api.ts';
import { ConfirmButton } from '../ui/confirm-button.tsx';
import { CopyField } from '../ui/copy-field.tsx';
import { type Column, DataTable } from '../ui/data-table.tsx';
import { DialogButton } from '../ui/dialog-button.tsx';
import { Empty } from '../ui/empty.tsx';
import { Form } from '../ui/form.tsx';
import { Loaded } from '../ui/loaded.tsx';
import { Notice } from '../ui/notice.tsx';
import { Page } from '../ui/page.tsx';
import { Panel } from '../ui/panel.tsx';
import { Time } from '../ui/time.tsx';
import { NameCell } from './name-cell.tsx';
import { PlatformForm } from './platform-form.tsx';

function Invitation() {
  const action = useAction((_: unknown) => api(endpoints.createLtiInvitation));
  if (!action.data) {
    return (
      <Form action={action} submit="Make the link">
        <Text size="sm">
          Your LMS's administrator pastes the link into its dynamic registration form, and the two set each
          other up. Every teacher in that LMS can then make courses here.
        </Text>
      </Form>
    );
  }
  return (
    <Stack>
      <CopyField label="Registration link" value={action.data.url} autoFocus />
      <Notice tone="warning">
        It is shown only now, and works once, until <Time at={action.data.expiresAt} />.
      </Notice>
    </Stack>
  );
}

const COLUMNS: Column<LtiRegistration>[] = [
  { title: 'LMS', cell: ({ name, issuer }) => <NameCell name={name} detail={issuer} /> },
  { title: 'Client ID', cell: ({ clientId }) => clientId },
  { title: 'Courses', kind: 'number', cell: ({ courses }) => courses },
  {
    title: 'Actions',
    kind: 'actions',
    cell: (platform) => (
      <Group gap="xs" justify="flex-end" wrap="nowrap">
        <DialogButton label="Edit" title={`Edit ${platform.name}`} size="xs" dialogSize="lg">
          {(close) => <PlatformForm platform={platform} close={close} />}
        </DialogButton>
        <ConfirmButton
          label="Delete"
          title={`Delete ${platform.name}?`}
          size="xs"
          done="The registration is deleted."
          run={() => api(endpoints.deleteLtiPlatform, { params: { platformId: platform.id } })}
        >
          Its links stop working and no more grades go there. Courses, accounts and work stay, but after a new
          registration each person has to be confirmed again.
        </ConfirmButton>
      </Group>
    ),
  },
];

function ToolValues() {
  const tool = useApi(endpoints.getLtiTool);
  return (
    <Panel
      title="Values to paste"
      description="For registering docgrade in an LMS by hand, as an LTI 1.3 tool."
    >
      <Loaded query={tool}>
        {({ launchUrl, loginUrl, keySetUrl, publicKey }) => (
          <>
            {/^(127\.|localhost$|\[::1\]$)/.test(new URL(launchUrl).hostname) && (
              <Notice tone="warning">
                These addresses work only on this computer. For an LMS elsewhere, set DOCGRADE_PUBLIC_URL
                first.
              </Notice>
            )}
            <CopyField label="Tool, redirect and content selection URL" value={launchUrl} />
            <CopyField label="Initiate login URL" value={loginUrl} />
            <CopyField label="Public key set URL (JWKS)" value={keySetUrl} />
            <Textarea
              label="Public key (PEM)"
              description="For an LMS that cannot fetch the key set."
              value={publicKey.trim()}
              readOnly
              rows={9}
              styles={{ input: { fontFamily: 'var(--mantine-font-family-monospace)' } }}
              onFocus={(event) => event.target.select()}
            />
          </>
        )}
      </Loaded>
    </Panel>
  );
}

export function AdminLmsPage() {
  const platforms = useApi(endpoints.listLtiPlatforms);
  const actions = (
    <>
      <DialogButton label="Register by hand" dialogSize="lg">
        {(close) => <PlatformForm close={close} />}
      </DialogButton>
      <DialogButton label="Register by link" variant="filled" leftSection={<IconLink size={16} />}>
        {() => <Invitation />}
      </DialogButton>
    </>
  );
  return (
    <Page
      title="LMS registrations"
      description="Register an LMS once. Its instructors then link their own courses."
      actions={actions}
    >
      <Panel flush>
        <Loaded query={platforms}>
          {({ items }) =>
            items.length === 0 ? (
              <Empty icon={IconSchool} title="No LMS is registered">
                Canvas and Moodle can both register by link.
              </Empty>
            ) : (
              <DataTable label="Registrations" rows={items} rowKey={({ id }) => id} columns={COLUMNS} />
            )
          }
        </Loaded>
      </Panel>
      <ToolValues />
    </Page>
  );
}
