import { stripVTControlCharacters } from 'node:util';
import type { Result, TestResult } from '@docgrade/contract';
import { expect, it } from 'vitest';
import { formatResult, jsonLine, plainText } from './index.ts';

const HOSTILE = 'a\x1b]0;title\x07\r\x9b2J\u202eb';

const failure = (fields: Partial<TestResult>): Result => ({
  verdict: 'failed',
  score: 0.999,
  summary: 'Only some passed.',
  tests: [
    {
      source: 'x\n',
      expected: '1\n',
      actual: '2\n',
      passed: false,
      hidden: false,
      message: 'No.',
      hint: null,
      difference: null,
      line: null,
      ...fields,
    },
  ],
  violations: [],
  error: null,
  output: '',
});

it('escape codes are shown, not obeyed', () => {
  expect(plainText(`${HOSTILE}\n\tż`)).toBe('a\\x1b]0;title\\x07\\x0d\\x9b2J\\u202eb\n\tż');
  expect(jsonLine(HOSTILE)).toMatch(/^[ -~]+$/);
  expect(JSON.parse(jsonLine(HOSTILE))).toBe(HOSTILE);
});

it('no field of a result reaches the terminal as it is', () => {
  const text = { message: HOSTILE, hint: HOSTILE };
  const shown = formatResult({
    ...failure({ ...text, source: HOSTILE, expected: HOSTILE, actual: HOSTILE }),
    summary: HOSTILE,
    output: HOSTILE,
    violations: [{ rule: HOSTILE, line: 1, column: 1, message: HOSTILE }],
    error: { ...text, traceback: HOSTILE, line: 1, column: null },
  });
  expect(shown.split(plainText(HOSTILE))).toHaveLength(13);
});

it('the first difference is marked under its character, and a near miss is not 100%', () => {
  const result = failure({
    expected: 'a\nb c\n',
    actual: 'a\nb d\n',
    difference: { expected: 4, actual: 4 },
  });
  const shown = stripVTControlCharacters(formatResult(result));
  expect(shown).toContain('            b d\n              ^ first difference');
  expect(shown).toContain('99%');
});
