/** A browser may refuse storage, as inside an LMS's frame or when it is full; the page must still work. */
export function readStored(key: string): string | null {
  try {
    return localStorage.getItem(`docgrade:${key}`);
  } catch {
    return null;
  }
}

/** @returns Whether it was kept. */
export function store(key: string, value: string): boolean {
  try {
    localStorage.setItem(`docgrade:${key}`, value);
    return true;
  } catch {
    return false;
  }
}
