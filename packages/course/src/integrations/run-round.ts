import pLimit from 'p-limit';

/** The most calls that one server has in flight, whatever the number of workers. */
const IN_FLIGHT = 4;
/** A slow server gives its place in the queue back, and a worker can stop soon. */
const ROUND_MS = 3000;

/**
 * Makes calls to one server until they are done, the round's time is up or one is a sign to hold back.
 * @returns The results of those that were made.
 */
export async function runRound<Item, Result>(
  items: Item[],
  call: (item: Item) => Promise<Result>,
  holdsBack: (result: Result) => boolean,
): Promise<{ item: Item; result: Result }[]> {
  const endsAt = Date.now() + ROUND_MS;
  const made: { item: Item; result: Result }[] = [];
  const limit = pLimit(IN_FLIGHT);
  const run = async (item: Item): Promise<void> => {
    if (Date.now() > endsAt || made.some(({ result }) => holdsBack(result))) return;
    made.push({ item, result: await call(item) });
  };
  // No call may outlive the round, or the next round could overtake it.
  const ends = await Promise.allSettled(items.map((item) => limit(run, item)));
  for (const end of ends) if (end.status === 'rejected') throw end.reason;
  return made;
}
