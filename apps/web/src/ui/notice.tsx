import { Alert } from '@mantine/core';
import {
  IconAlertCircle,
  IconAlertTriangle,
  IconBulb,
  IconCircleCheck,
  IconInfoCircle,
} from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { describeError } from '../api/describe-error.ts';
import { Inline } from './markup.tsx';

const TONES = {
  info: { color: 'ink', ground: '--accent-ground', Icon: IconInfoCircle },
  hint: { color: 'ink', ground: '--accent-ground', Icon: IconBulb },
  good: { color: 'green', ground: '--good-ground', Icon: IconCircleCheck },
  warning: { color: 'yellow', ground: '--warn-ground', Icon: IconAlertTriangle },
  error: { color: 'red', ground: '--bad-ground', Icon: IconAlertCircle },
};

interface Props {
  tone?: keyof typeof TONES;
  title?: string;
  children: ReactNode;
}

export function Notice({ tone = 'info', title, children }: Props) {
  const { color, ground, Icon } = TONES[tone];
  return (
    <Alert
      role={tone === 'error' ? 'alert' : 'note'}
      color={color}
      bg={`var(${ground})`}
      p="sm"
      icon={<Icon size={20} />}
      title={title}
      styles={{ body: { gap: 4, minWidth: 0 }, icon: { marginInlineEnd: 10 } }}
    >
      {children}
    </Alert>
  );
}

export function ErrorNotice({ error }: { error: unknown }) {
  if (!error) return null;
  return (
    <Notice tone="error">
      <Inline text={describeError(error)} />
    </Notice>
  );
}
