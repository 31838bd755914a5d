import { openClassroom } from './classroom.ts';
import type { Stack } from './stack.ts';

const STARTER = `def last(items):
    """Return the last item. Do not use slice.

    >>> last([1, 2, 3])
    3
    >>> last(['a', 'b'])
    'b'
    """
    ...


def double(number):
    """Return twice the number.

    >>> double(2)
    4
    >>> double(5)
    10
    """
    ...
`;

const answer = (last: string, double: string) =>
  `def last(items):\n    return ${last}\n\n\ndef double(number):\n    return ${double}\n`;
const right = answer('items[-1]', 'number * 2');

/** An exercise of two questions, the first with a rule of its own, and uploads for it. */
export const PAIR = {
  slug: 'pair',
  starter: STARTER,
  file: `${STARTER}\n\n# %% Solution\n${right}`,
  right,
  /** Right, and breaks the rule of `last`. */
  sliced: answer('items[-1:][0]', 'number * 2'),
  /** Only `last` is right. */
  half: answer('items[-1]', 'None'),
  /** Passes the examples, and no other call of `double`. */
  lucky: answer('items[-1]', 'number * 2 + (number - 2) * (number - 5)'),
};

export async function openPairRoom(stack: Stack) {
  const room = await openClassroom(stack, { 'pair.py': PAIR.file });
  const student = await room.join();
  return {
    ...room,
    student,
    params: { course: room.course, slug: PAIR.slug, userId: student.userId },
    handIn: (code: string) => room.submit(student, code, { slug: PAIR.slug }),
  };
}
