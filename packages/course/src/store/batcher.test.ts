import { expect, test } from 'vitest';
import { Batcher } from './batcher.ts';

function recording(run = (input: number) => input * 2) {
  const batches: number[][] = [];
  const batcher = new Batcher();
  const add = (input: number, lane = 'lane') =>
    batcher.add(lane, input, async (inputs: number[]) => {
      batches.push(inputs);
      return inputs.map(run);
    });
  return { batches, add };
}

test('a lone call runs at once, and those that come meanwhile run together after it', async () => {
  const { batches, add } = recording();
  expect(await Promise.all([add(1), add(2), add(3), add(4, 'other')])).toEqual([2, 4, 6, 8]);
  expect(batches).toEqual([[1], [4], [2, 3]]);
});

test('an error among the outputs fails its own call alone', async () => {
  const { add } = recording((input) => (input === 2 ? new Error('two') : input));
  const settled = await Promise.allSettled([add(1), add(2), add(3)]);
  expect(settled).toMatchObject([{ value: 1 }, { reason: { message: 'two' } }, { value: 3 }]);
});

test('a batch that throws fails its calls, and the lane goes on', async () => {
  const { add } = recording((input) => {
    if (input === 1) throw new Error('down');
    return input;
  });
  expect(await Promise.allSettled([add(1), add(2)])).toMatchObject([
    { reason: { message: 'down' } },
    { value: 2 },
  ]);
  expect(await add(3)).toBe(3);
});
