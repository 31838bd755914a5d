import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readReference } from '../index.ts';
import { cells, exerciseOf } from '../testing/material.ts';

const head = (name, hidden = '') => `def ${name}(n):\n    """\n    >>> ${name}(1)\n    1\n${hidden}    """\n`;
const indented = (...lines) => lines.map((line) => `    ${line}\n`).join('');
const PLACE = '    ...  # YOUR CODE HERE\n';
const NEXT = `\n${head('rim')}`;
const sourcesOf = (groups) =>
  groups.map(({ name, examples }) => [name, ...examples.map(({ source }) => source.trim())]);

describe('a marked solution', () => {
  it.each([
    ['### BEGIN SOLUTION', '### END SOLUTION'],
    ['#begin solution', '#end solution'],
    ['# BEGIN SOLUTION ALT="return ___"', '# END SOLUTION'],
    ['# --- SOLUTION START ---', '# --- SOLUTION END ---'],
    ['# Solution', '# End of solution'],
    ['# Solution', ''],
  ])('between "%s" and "%s" is all that is hidden', (begin, end) => {
    const text = head('area') + indented(begin, 'return n', ...(end ? [end] : [])) + NEXT;
    expect(exerciseOf(text)).toMatchObject({
      starter: head('area') + PLACE + NEXT,
      reference: `${head('area')}    return n\n`,
      tests: [{ name: 'area' }, { name: 'rim' }],
      warnings: [],
    });
    expect(readReference(text)).toBe(`${head('area')}    return n\n`);
  });

  it.each(['pass', '...', '"*** YOUR CODE HERE ***"', 'raise NotImplementedError()', 'return None  # TODO'])(
    'that is only %s marks the place',
    (line) => {
      expect(
        exerciseOf(head('area') + indented('# BEGIN SOLUTION', line, '# END SOLUTION') + NEXT),
      ).toMatchObject({
        starter: head('area') + indented(line) + NEXT,
        reference: null,
        warnings: [],
      });
    },
  );

  it("takes the place of the author's own placeholder in the reference", () => {
    const { starter, reference } = exerciseOf(
      head('area') + indented('raise NotImplementedError', '# Solution', 'return n'),
    );
    expect([starter, reference]).toEqual([
      `${head('area')}    raise NotImplementedError\n`,
      `${head('area')}    return n\n`,
    ]);
  });

  it("is read from Otter's line endings and prompts", () => {
    const body = indented(
      'm = n  # SOLUTION',
      '# BEGIN SOLUTION NO PROMPT',
      'return m',
      '# END SOLUTION',
      '""" # BEGIN PROMPT',
      'return ...',
      '"""; # END PROMPT',
    );
    expect(exerciseOf(head('area') + body)).toMatchObject({
      starter: head('area') + indented('m = ...  # YOUR CODE HERE', 'return ...'),
      reference: head('area') + indented('m = n  # SOLUTION', 'return m'),
    });
  });

  it('at the margin brings along the given lines that use it', () => {
    const text = cells(
      'A',
      'xs = []\n# BEGIN SOLUTION\nxs.append(1)\n# END SOLUTION\nresult = sum(xs)\nother = 2',
    );
    expect(exerciseOf(text).reference).toBe('xs.append(1)\nresult = sum(xs)\n');
  });

  it.each([
    ['END', indented('# BEGIN SOLUTION', 'return n + 0')],
    ['BEGIN', indented('return n + 0', '# END SOLUTION')],
  ])('without its %s stays secret, with a warning', (lacking, body) => {
    expect(exerciseOf(head('area') + body + NEXT)).toMatchObject({
      starter: head('area') + PLACE + NEXT,
      warnings: [expect.stringContaining(`in \`area\` has no \`${lacking} SOLUTION\``)],
    });
  });
});

it('a stray BEGIN at the end of a function hides nothing after that function', () => {
  const { starter } = exerciseOf(`${head('area')}    # BEGIN SOLUTION\n\nSIDES = 4\n${NEXT}`);
  expect(starter).toBe(`${head('area')}${PLACE}\nSIDES = 4\n${NEXT}`);
});

describe('marked hidden tests', () => {
  const hidden = (...lines) => indented('# BEGIN HIDDEN TESTS', ...lines, '# END HIDDEN TESTS');

  it('in a docstring carry its name, and repeat the set-up that they need', () => {
    const method = head('add', indented('>>> k = 2') + hidden('>>> add(k)', '2')).replace(/^(?=.)/gm, '    ');
    const exercise = exerciseOf(`${head('area', hidden('>>> area(7)', '7'))}\nclass Box:\n${method}`);
    expect(sourcesOf(exercise.hidden)).toEqual([
      ['area', 'area(7)'],
      ['Box.add', 'add(1)', 'k = 2', 'add(k)'],
    ]);
    expect(exercise.starter).not.toMatch(/HIDDEN|7|add\(k/);
    expect(exercise.warnings).toEqual([]);
  });

  it('under a plain comment end with their docstring', () => {
    const exercise = exerciseOf(head('area', indented('# Hidden', '>>> area(7)', '7')) + NEXT);
    expect([exercise.starter, sourcesOf(exercise.hidden)]).toEqual([
      head('area') + NEXT,
      [['area', 'area(7)']],
    ]);
  });

  it('that are statements become examples', () => {
    const code = hidden('xs = [1]', 'xs.pop()', 'for x in xs:', '    assert area(x)', 'print("ok")').replace(
      /^ {4}/gm,
      '',
    );
    expect(sourcesOf(exerciseOf(head('area') + code + NEXT).hidden)).toEqual([
      ['', 'xs = [1]', '_ = xs.pop()', 'for x in xs:\n    assert area(x)'],
    ]);
  });
});

describe('nothing is dropped without a warning', () => {
  it.each([
    ['under a heading at the margin', `${head('area')}# Solution\n${head('rim')}`, 'not graded: 1.'],
    [
      'in a string that is no docstring',
      `${head('area')}def rim(n):\n    n = 1\n    """\n    >>> rim(2)\n    """`,
      '(in `rim`)',
    ],
    ['under Hidden', cells('A', '# %% Hidden\n"""\n>>> 1\n1\n"""\ndef lost(): pass'), 'Definitions'],
  ])('%s', (_, text, says) => {
    expect(exerciseOf(text).warnings).toEqual([expect.stringContaining(says)]);
  });

  const body = fc.constantFrom(
    ['# BEGIN SOLUTION', 'return LEAK', '# END SOLUTION'],
    ['# BEGIN SOLUTION', 'pass', '# END SOLUTION'],
    ['# BEGIN SOLUTION', '# LEAK', '# END SOLUTION'],
    ['if n:', '    # BEGIN SOLUTION', '    return LEAK', '    # END SOLUTION', 'else:', '    return 0'],
    ['# BEGIN SOLUTION', 'if LEAK:', '# END SOLUTION', '    return 0'],
    ['# BEGIN SOLUTION', 'if LEAK:', '    return 1', '# END SOLUTION', 'else:', '    return 0'],
    ['return [', '    # BEGIN SOLUTION', '    LEAK,', '    # END SOLUTION', ']'],
    ['# BEGIN SOLUTION', 'return LEAK'],
    ['return LEAK', '# END SOLUTION'],
    ['...', '# Solution', 'if n:', '    return LEAK', '# LEAK'],
    ['return LEAK  # SOLUTION'],
    ['# BEGIN HIDDEN TESTS', 'assert LEAK', '# END HIDDEN TESTS'],
    ['return n'],
  );
  const file = fc.array(fc.tuple(body, fc.boolean()), { minLength: 1, maxLength: 5 });
  const write = (parts) =>
    parts
      .map(([lines, isMethod], at) => {
        const code = head(`f${at}`) + indented(...lines);
        return isMethod ? `class C${at}:\n${code.replace(/^(?=.)/gm, '    ')}` : code;
      })
      .join('\n');

  it('in any mix of markers, which leak nothing and leave code that compiles', () => {
    const programs = [];
    fc.assert(
      fc.property(file, (parts) => {
        const { starter, reference, tests, tasks, warnings } = exerciseOf(write(parts));
        expect(JSON.stringify([starter, tests, tasks, warnings])).not.toContain('LEAK');
        if (warnings.every((warning) => !warning.includes('not graded')))
          expect(tests).toHaveLength(parts.length);
        programs.push(starter, starter + (reference ?? ''));
      }),
      { seed: 3, numRuns: 200 },
    );
    const check =
      'import json, sys\nfor code in json.load(sys.stdin): compile(code, "a.py", "exec")\nprint("ok")';
    expect(
      execFileSync('python3', ['-c', check], { input: JSON.stringify(programs), encoding: 'utf8' }),
    ).toBe('ok\n');
  });
});
