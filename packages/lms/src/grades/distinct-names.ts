/** Gives a function that returns each name once, whatever its case, and numbers the repeats. */
export function distinctNames(numbered: (name: string, count: number) => string): (name: string) => string {
  const counts = new Map<string, number>();
  return (name) => {
    let distinct = name;
    let count = counts.get(name.toLowerCase()) ?? 1;
    while (counts.has(distinct.toLowerCase())) distinct = numbered(name, ++count);
    counts.set(distinct.toLowerCase(), 1).set(name.toLowerCase(), count);
    return distinct;
  };
}
