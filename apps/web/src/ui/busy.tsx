import { Loader } from '@mantine/core';
import type { ReactNode } from 'react';

/** Props for a button at work. Mantine's own `loading` disables it, which throws the keyboard's focus away. */
export function busy(
  pending: boolean,
  icon?: ReactNode,
): { 'aria-disabled': boolean; leftSection: ReactNode } {
  return {
    'aria-disabled': pending,
    leftSection: pending ? <Loader size={16} color="currentColor" /> : icon,
  };
}
