import type { PreparedExercise } from '@docgrade/contract';
import type { Reader } from '../store/store.ts';
import { getVersion } from './versions.ts';

const MOST_READ = 200;
const MOST_STARTERS = 20;
const MOST_BYTES = 8 * 2 ** 20;

/**
 * A version for each starter that the exercise had before the current one, newest first, and without data files.
 * Most edits leave the starter alone, and then there are none.
 */
export async function listEarlierVersions(
  store: Reader,
  exerciseId: string,
  current: { number: number; prepared: PreparedExercise },
): Promise<PreparedExercise[]> {
  const seen = new Set([current.prepared.exercise.starter]);
  const earlier: PreparedExercise[] = [];
  const oldest = Math.max(1, current.number - MOST_READ);
  let bytes = 0;
  for (let version = current.number - 1; version >= oldest; version--) {
    const { prepared } = await getVersion(store, { id: exerciseId, version });
    if (seen.has(prepared.exercise.starter)) continue;
    seen.add(prepared.exercise.starter);
    const slim = { ...prepared, exercise: { ...prepared.exercise, dataFiles: [] } };
    earlier.push(slim);
    bytes += JSON.stringify(slim).length;
    if (earlier.length === MOST_STARTERS || bytes > MOST_BYTES) break;
  }
  return earlier;
}
