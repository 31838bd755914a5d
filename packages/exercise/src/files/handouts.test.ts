import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { read } from '../testing/material.ts';

const homework = (top = '', example = '') =>
  `${top}\n\ndef area(n):\n    """\n    >>> ${example || 'area(1)'}\n    """\n`;
const FINISHED = 'def twice(n):\n    """\n    >>> twice(1)\n    2\n    """\n    return 2 * n\n';
const exercisesIn = (files) => read(files).chapters.flatMap(({ exercises }) => exercises);
const attachedIn = (files) => exercisesIn(files)[0].dataFiles.map(({ name }) => name);

describe('a helper module', () => {
  it.each([
    homework('import math, aid as a'),
    homework('from aid import (x,\n  y)'),
    homework('try: import os; import aid\nexcept ImportError: pass'),
    homework('def load():\n    return importlib.import_module("aid")'),
    homework('', 'from aid import *'),
  ])('is attached however it is imported (%#)', (text) => {
    expect(attachedIn({ 'hw.py': text, 'aid.py': 'x = y = 1', 'x.py': 'z = 1' })).toEqual(['aid.py']);
  });

  it('brings its package, its own imports and its data', () => {
    const files = {
      'w/hw.py': homework('from kit.shapes import square'),
      'w/kit/__init__.py': 'from . import units',
      'w/kit/units.py': 'import aid',
      'w/kit/shapes/__init__.py': '',
      'w/kit/shapes/square.py': 'from ..sides import N',
      'w/kit/sides.py': 'N = 4',
      'w/aid.py': 'import hw, kit\nopen("words.txt")',
      'w/words.txt': 'one',
    };
    expect(attachedIn(files)).toEqual(
      Object.keys(files)
        .slice(1)
        .map((path) => path.slice(2))
        .sort(),
    );
    expect(read(files).warnings).toEqual([]);
  });

  it('that is finished is no exercise, and one that is not stays one', () => {
    const files = { 'hw.py': homework('import aid'), 'kit.py': FINISHED };
    expect(read({ ...files, 'aid.py': `import kit\n${FINISHED}` })).toMatchObject({
      chapters: [
        { exercises: [{ slug: 'hw', dataFiles: [{ name: 'aid.py' }, { name: 'kit.py' }], warnings: [] }] },
      ],
      warnings: [expect.stringMatching(/`aid\.py`.*helper.*`kit\.py`/)],
    });
    expect(exercisesIn({ ...files, 'aid.py': homework() })).toMatchObject([
      { slug: 'aid' },
      { slug: 'hw', dataFiles: [{ name: 'aid.py' }], warnings: [expect.stringContaining('an exercise too')] },
      { slug: 'kit' },
    ]);
  });

  it.each([
    `${homework()}    # BEGIN SOLUTION\n    return SECRET\n    # END SOLUTION\n`,
    'x = 1  # SOLUTION',
    '# %% Solution\nSECRET = 1',
    `${FINISHED}# Hidden\n"""\n>>> SECRET\n"""`,
  ])('that holds a secret is never attached, even through another (%#)', (text) => {
    const [exercise] = exercisesIn({ 'a.py': homework('import aid'), 'aid.py': 'import b', 'b.py': text });
    expect(exercise).toMatchObject({
      dataFiles: [{ name: 'aid.py' }],
      warnings: [expect.stringMatching(/`b\.py` was left out/)],
    });
  });
});

describe('a folder for the OK autograder', () => {
  const OK_TEST =
    "test = {\n  'name': 'q',\n  'suites': [{'cases': [{'code': r'''\n  >>> 1\n  1\n  '''}]}]\n}";
  const files = {
    'hw1/hw01 (1).py':
      homework("HW_SOURCE_FILE = 'hw01.py'", 'from construct_check import check') +
      '    "*** YOUR CODE HERE ***"\n',
    'hw1/construct_check.py': FINISHED,
    'hw1/spare.py': FINISHED,
    'hw1/viewer/draw.py': FINISHED,
    'hw1/hw01.ok': '{"src": ["hw01.py"]}',
    'hw1/ok': zipSync({ '__main__.py': Buffer.from('run()'), 'client/a.py': Buffer.from(homework()) }),
    'hw1/tests/__init__.py': '',
    'hw1/tests/q1.py': OK_TEST,
    'hw1/tests/q2.py': OK_TEST,
  };
  const zipped = zipSync(
    Object.fromEntries(Object.entries(files).map(([path, content]) => [path, Buffer.from(content)])),
  );

  it.each([files, { 'hw1.zip': zipped }])(
    'is one exercise, with a line for each kind of file that is skipped (%#)',
    (sent) => {
      expect(read(sent)).toMatchObject({
        chapters: [
          { exercises: [{ fileName: 'hw01.py', dataFiles: [{ name: 'construct_check.py' }], warnings: [] }] },
        ],
        warnings: [
          /hw01\.ok.*settings/,
          /ok` is a bundled tool/,
          /spare\.py.*hand in/,
          /q1\.py.*not graded.*q2\.py/,
        ].map((text) => expect.stringMatching(text)),
      });
    },
  );
});

it('a zip without an extension is material when it is all that was sent', () => {
  expect(exercisesIn({ download: zipSync({ 'hw.py': Buffer.from(homework()) }) })).toHaveLength(1);
});
