import type { Icon } from '@tabler/icons-react';

export interface NavEntry {
  label: string;
  /** Relative to the course, or to `/admin`. */
  path: string;
  icon: Icon;
  /** Hidden from assistants. */
  instructorOnly?: boolean;
}
