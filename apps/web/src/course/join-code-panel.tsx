import { endpoints } from '@docgrade/contract';
import { Group, QRCode, Stack, Text } from '@mantine/core';
import { api } from '../api/client.ts';
import { useApi } from '../api/use-api.ts';
import { ActionButton } from '../ui/action-button.tsx';
import { CopyField } from '../ui/copy-field.tsx';
import { Loaded } from '../ui/loaded.tsx';
import { Panel } from '../ui/panel.tsx';
import { useCourse } from './use-course.ts';

export function JoinCodePanel() {
  const { params } = useCourse();
  const renew = () => api(endpoints.renewJoinCode, { params });
  return (
    <Panel title="Join code" description="Anyone who has it can make an account and join as a student.">
      <Loaded query={useApi(endpoints.getJoinCode, { params })}>
        {({ code, url }) => (
          <Group align="flex-start" gap="lg">
            <Stack flex="1 1 16rem" gap="sm">
              {code && url && (
                <>
                  <Text ff="monospace" fz="1.75rem" fw={600} lts={2} lh={1.2}>
                    {code}
                  </Text>
                  <CopyField label="Link to join" value={url} />
                </>
              )}
              <Group gap="xs">
                <ActionButton run={renew}>{code ? 'Replace the code' : 'Make a join code'}</ActionButton>
                {code && (
                  <ActionButton
                    run={() => api(endpoints.removeJoinCode, { params })}
                    done="Nobody can join by code now."
                  >
                    Turn it off
                  </ActionButton>
                )}
              </Group>
            </Stack>
            {url && (
              <QRCode
                value={url}
                size={160}
                margin={3}
                color="black"
                bg="white"
                aria-label="The link as a QR code"
              />
            )}
          </Group>
        )}
      </Loaded>
    </Panel>
  );
}
