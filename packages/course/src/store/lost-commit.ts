import { type Store, type Transaction, transact } from './store.ts';

/**
 * `transact`, for work that must not be reported as failed when its commit went through and only the answer was lost.
 * @param isStored Looks for what the work wrote.
 */
export async function transactOrVerify<T>(
  store: Store,
  work: (tx: Transaction) => Promise<T>,
  isStored: (value: T) => Promise<boolean>,
): Promise<T> {
  let done: { value: T } | undefined;
  try {
    return await transact(store, async (tx) => {
      done = { value: await work(tx) };
      return done.value;
    });
  } catch (error) {
    if (done && (await isStored(done.value))) return done.value;
    throw error;
  }
}
