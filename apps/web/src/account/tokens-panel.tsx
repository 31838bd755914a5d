import { endpoints } from '@docgrade/contract';
import { Stack, TextInput } from '@mantine/core';
import { IconKey, IconPlus } from '@tabler/icons-react';
import { api } from '../api/client.ts';
import { useUser } from '../api/session.ts';
import { useAction } from '../api/use-action.ts';
import { useApi } from '../api/use-api.ts';
import { ConfirmButton } from '../ui/confirm-button.tsx';
import { CopyField } from '../ui/copy-field.tsx';
import { DataTable } from '../ui/data-table.tsx';
import { DialogButton } from '../ui/dialog-button.tsx';
import { Empty } from '../ui/empty.tsx';
import { type Fields, Form } from '../ui/form.tsx';
import { Loaded } from '../ui/loaded.tsx';
import { Notice } from '../ui/notice.tsx';
import { Panel } from '../ui/panel.tsx';
import { Ago, Time } from '../ui/time.tsx';

function NewToken({ userId }: { userId: string }) {
  const action = useAction((fields: Fields) =>
    api(endpoints.createToken, { params: { userId }, body: { name: fields.text('name') } }),
  );
  if (action.data) {
    return (
      <Stack>
        <CopyField label="Your new token" value={action.data.token} autoFocus />
        <Notice tone="warning">
          Copy it now: it is shown only this once. Whoever has it can act as you.
        </Notice>
      </Stack>
    );
  }
  return (
    <Form action={action} submit="Make the token">
      <TextInput name="name" label="What is it for?" placeholder="My laptop" required data-autofocus />
    </Form>
  );
}

export function TokensPanel() {
  const userId = useUser().id;
  const tokens = useApi(endpoints.listTokens, { params: { userId } });
  return (
    <Panel
      title="API tokens"
      description="For the docgrade command and your own scripts."
      flush
      actions={
        <DialogButton label="New token" leftSection={<IconPlus size={16} />}>
          {() => <NewToken userId={userId} />}
        </DialogButton>
      }
    >
      <Loaded query={tokens}>
        {({ items }) =>
          items.length === 0 ? (
            <Empty icon={IconKey} title="You have no tokens" />
          ) : (
            <DataTable
              label="API tokens"
              rows={items}
              rowKey={(token) => token.id}
              columns={[
                { title: 'Name', cell: (token) => token.name },
                { title: 'Made', cell: (token) => <Time at={token.createdAt} /> },
                {
                  title: 'Last used',
                  cell: (token) => (token.lastUsedAt ? <Ago at={token.lastUsedAt} /> : 'Never'),
                },
                {
                  title: 'Actions',
                  kind: 'actions',
                  cell: (token) => (
                    <ConfirmButton
                      label="Revoke"
                      title={`Revoke “${token.name}”?`}
                      size="compact-sm"
                      variant="subtle"
                      done="The token is revoked."
                      run={() => api(endpoints.revokeToken, { params: { userId, tokenId: token.id } })}
                    >
                      Whatever uses this token stops working at once.
                    </ConfirmButton>
                  ),
                },
              ]}
            />
          )
        }
      </Loaded>
    </Panel>
  );
}
