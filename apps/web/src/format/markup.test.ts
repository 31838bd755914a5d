import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseMarkup, splitInlineCode } from './markup.ts';

const item = (marker, text, children = []) => ({ marker, text, children });

test('lists nest by indentation and keep their own numbers', () => {
  expect(parseMarkup('3. Use it\n   well\n4. Rules:\n   - No `if`\n   a. Second\n5. Run')).toEqual([
    {
      kind: 'list',
      items: [
        item('3.', 'Use it\nwell'),
        item('4.', 'Rules:', [item(null, 'No `if`'), item('a.', 'Second')]),
        item('5.', 'Run'),
      ],
    },
  ]);
});

test('transcripts and fences stay as they are, whatever they hold', () => {
  expect(parseMarkup('Try:\n>>> f()\n- 1\n\n```\n1. a\n\n```')).toEqual([
    { kind: 'paragraph', text: 'Try:' },
    { kind: 'code', text: '>>> f()\n- 1' },
    { kind: 'code', text: '1. a\n' },
  ]);
});

test('a backtick with no partner is text', () => {
  expect(splitInlineCode('`a` and ``b`` or `')).toEqual([
    { code: true, text: 'a' },
    { code: false, text: ' and ' },
    { code: true, text: 'b' },
    { code: false, text: ' or `' },
  ]);
});

test('no word of a task is lost', () => {
  const start = fc.constantFrom(
    '',
    '  ',
    '- ',
    '    * ',
    '1. ',
    '>>> ',
    '  >>> ',
    '\n',
    '```\n',
    '\t',
    '- \r',
  );
  fc.assert(
    fc.property(fc.array(start), (starts) => {
      const parsed = JSON.stringify(parseMarkup(starts.map((each) => `${each}WORD`).join('\n')));
      expect(parsed.split('WORD')).toHaveLength(starts.length + 1);
    }),
    { seed: 1 },
  );
});
