import { useEffect, useState } from 'react';
import { formatInstant, formatRelative } from '../format/time.ts';

export function Time({ at }: { at: string }) {
  return <time dateTime={at}>{formatInstant(at)}</time>;
}

/** The present, kept fresh enough for a text that counts minutes. */
export function useNow(): number {
  const [, setTick] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => setTick((tick) => tick + 1), 20_000);
    return () => clearInterval(timer);
  }, []);
  return Date.now();
}

export function Ago({ at }: { at: string }) {
  return (
    <time dateTime={at} title={formatInstant(at)}>
      {formatRelative(at, useNow())}
    </time>
  );
}
