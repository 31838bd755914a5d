const MAX_LENGTH = 80;

/** Letters that Unicode does not split into a base and an accent. */
const PLAIN_LETTERS: Readonly<Record<string, string>> = {
  ł: 'l',
  ß: 'ss',
  ø: 'o',
  đ: 'd',
  æ: 'ae',
  œ: 'oe',
  ı: 'i',
};

/** The name in lower-case ASCII with hyphens, or `fallback` when it has no such letter or digit. */
export function slugify(name: string, fallback = 'exercise'): string {
  const words = name
    .toLowerCase()
    .replace(/[łßøđæœı]/g, (letter) => PLAIN_LETTERS[letter] ?? letter)
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .match(/[a-z0-9]+/g);
  return words?.join('-').slice(0, MAX_LENGTH).replace(/-$/, '') ?? fallback;
}

/** Hands out each slug once, then with `-2`, `-3` and so on. */
export function slugDispenser(): (slug: string) => string {
  const lastSuffix = new Map<string, number>();
  return (slug) => {
    let suffix = lastSuffix.get(slug) ?? 1;
    let unique = slug;
    while (lastSuffix.has(unique)) unique = `${slug}-${++suffix}`;
    lastSuffix.set(unique, 1).set(slug, suffix);
    return unique;
  };
}
