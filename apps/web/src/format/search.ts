/** Letters that Unicode does not take apart into a base and an accent. */
const PLAIN: Record<string, string> = { ł: 'l', ø: 'o', đ: 'd', ı: 'i', ß: 'ss' };

/** In small letters and without accents. */
export function fold(text: string): string {
  return text
    .toLowerCase()
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .replace(/[łøđıß]/g, (letter) => PLAIN[letter] ?? letter);
}

type Person = Record<'name' | 'email' | 'login' | 'studentNumber', string | null>;

/** Every word must occur, in any order and with or without its accents. */
export function searchPeople<T extends Person>(people: T[], search: string): T[] {
  const words = fold(search)
    .split(/[\s,]+/)
    .filter(Boolean);
  if (words.length === 0) return people;
  return people.filter(({ name, email, login, studentNumber }) => {
    const text = fold([name, email, login, studentNumber].join(' '));
    return words.every((word) => text.includes(word));
  });
}
