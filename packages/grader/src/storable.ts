/** Postgres refuses NUL and half a surrogate pair in jsonb. */
export function storable(text: string, limit: number): string {
  const clipped = text.length > limit ? `${text.slice(0, limit)}…` : text;
  return clipped.replaceAll('\0', '\uFFFD').replace(/\p{Surrogate}/gu, '\uFFFD');
}

/** Every string of a value made storable. */
export function storableDeep<T>(value: T, limit: number): T {
  return JSON.parse(
    JSON.stringify(value, (_, item) => (typeof item === 'string' ? storable(item, limit) : item)),
  );
}
