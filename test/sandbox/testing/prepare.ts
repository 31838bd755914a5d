import type { PreparedExercise, Sandboxes } from '@docgrade/contract';
import { readChapters } from '@docgrade/exercise';
import { prepareExercise } from '@docgrade/grader';

export function prepare(text: string, sandboxes: Sandboxes): Promise<PreparedExercise> {
  const exercise = readChapters([{ path: 'sample.py', bytes: Buffer.from(text) }]).chapters[0]?.exercises[0];
  if (!exercise) throw new Error('The text holds no exercise.');
  return prepareExercise(exercise, sandboxes);
}
