const upToTwoPlaces = new Intl.NumberFormat(undefined, { maximumFractionDigits: 2 });

export function formatNumber(value: number): string {
  return upToTwoPlaces.format(value);
}

/** Never rounds up to 100%, which must mean all. */
export function formatShare(share: number): string {
  return `${share < 1 ? Math.min(99, Math.round(share * 100)) : Math.round(share * 100)}%`;
}

export function plural(count: number, noun: string): string {
  return `${formatNumber(count)} ${noun}${count === 1 ? '' : 's'}`;
}

export function formatPoints(points: number | null, possible: number): string {
  if (points === null) return plural(possible, 'point');
  return `${formatNumber(points)} of ${plural(possible, 'point')}`;
}

export function formatNanoseconds(nanoseconds: number): string {
  const step = Math.min(3, Math.max(0, Math.floor(Math.log10(nanoseconds) / 3)));
  return `${formatNumber(Number((nanoseconds / 1000 ** step).toPrecision(3)))} ${['ns', 'µs', 'ms', 's'][step]}`;
}

export function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
