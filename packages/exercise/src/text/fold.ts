const MAX_NAMED = 20;

/** What a warning is about: the first thing that it quotes. */
const SUBJECT = /`[^`]+`|".*?"(?= [a-z])/;

/** Says once what several warnings say of different files or lines, and names each of those. */
export function foldWarnings(warnings: readonly string[]): string[] {
  const groups = new Map<string, { first: string; others: string[] }>();
  for (const warning of new Set(warnings)) {
    const key = warning.replace(SUBJECT, '');
    const group = groups.get(key);
    if (group) group.others.push(SUBJECT.exec(warning)?.[0] ?? '');
    else groups.set(key, { first: warning, others: [] });
  }
  return [...groups.values()].map(({ first, others }) => {
    if (others.length === 0) return first;
    const more = others.length > MAX_NAMED ? ` and ${others.length - MAX_NAMED} more` : '';
    return `${first} The same goes for ${others.slice(0, MAX_NAMED).join(', ')}${more}.`;
  });
}
