/** What `work` gives, or `fallback` if it fails or takes longer than `ms`. The work itself is not stopped. */
export function within<T, F>(ms: number, work: Promise<T>, fallback: F): Promise<T | F> {
  return new Promise((resolve) => {
    const timer = setTimeout(() => resolve(fallback), ms);
    work.then(resolve, () => resolve(fallback)).finally(() => clearTimeout(timer));
  });
}
