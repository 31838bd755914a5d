import { Skeleton } from '@mantine/core';
import { lazy, Suspense } from 'react';
import { plural } from '../format/number.ts';
import type { BarsProps } from './bars.tsx';

const Bars = lazy(() => import('./bars.tsx'));

/** Students by bucket. The chart library loads after the page, and the figures are also given in words. */
export function StudentChart({ axis, bars }: BarsProps) {
  const words = bars.map(({ label, students }) => `${label}: ${plural(students, 'student')}`).join('; ');
  return (
    <div role="img" aria-label={`${axis}. ${words}`}>
      <Suspense fallback={<Skeleton h={200} />}>
        <Bars axis={axis} bars={bars} />
      </Suspense>
    </div>
  );
}
