import { endpoints, type RegradeScope } from '@docgrade/contract';
import type { ButtonProps } from '@mantine/core';
import { IconRefresh } from '@tabler/icons-react';
import { useNavigate } from 'react-router';
import { api } from '../api/client.ts';
import { useCourse } from '../course/use-course.ts';
import { coursePath } from '../shell/paths.ts';
import { ActionButton } from '../ui/action-button.tsx';

/** Starts a preview, which changes no grade, and goes to its page. */
export function usePreviewRegrade(): (scope: RegradeScope) => Promise<void> {
  const { params, slug } = useCourse();
  const navigate = useNavigate();
  return async (scope) => {
    const { id } = await api(endpoints.startRegrade, { params, body: { ...scope, preview: true } });
    await navigate(coursePath(slug, `regrades/${id}`));
  };
}

export function RegradeButton({ scope, ...button }: ButtonProps & { scope: RegradeScope }) {
  const preview = usePreviewRegrade();
  return <ActionButton {...button} leftSection={<IconRefresh size={16} />} run={() => preview(scope)} />;
}
