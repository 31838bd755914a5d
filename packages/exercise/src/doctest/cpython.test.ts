import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { findDocstrings } from '../python/docstrings.ts';
import { exerciseOf, sample } from '../testing/material.ts';
import { parseDoctest } from './parse.ts';

const ORACLE = fileURLToPath(new URL('../testing/find_doctests.py', import.meta.url));

/** For each source, the groups of examples, or null when CPython refuses a docstring. */
const cpython = (sources) =>
  JSON.parse(execFileSync('python3', ['-I', ORACLE], { input: JSON.stringify(sources), maxBuffer: 2 ** 28 }));

const sortFlags = (groups) =>
  groups.map(({ name, examples }) => ({
    name,
    examples: examples.map((example) => ({ ...example, flags: example.flags.toSorted() })),
  }));

function ours(source) {
  const parsed = findDocstrings(source).map(({ name, text }) => ({ name, ...parseDoctest(text) }));
  if (parsed.some(({ problems }) => problems.length > 0)) return null;
  return sortFlags(parsed.filter(({ examples }) => examples.length > 0));
}

const USUAL_LINES = [
  '>>> x',
  '>>> x',
  '>>> for x in y:',
  '...     pass',
  '...',
  '>>>',
  '>>> # only a comment',
  ">>> assert x, \\\n'wrapped'",
  '>>> x  # doctest: +ELLIPSIS, +SKIP',
  '>>> x  #doctest:+NORMALIZE_WHITESPACE -NORMALIZE_WHITESPACE +REPORT_NDIFF',
  '... y  # doctest: +IGNORE_EXCEPTION_DETAIL',
  ">>> '# doctest: +SKIP'",
  ">>> x  # it's # doctest: +DONT_ACCEPT_TRUE_FOR_1",
  ">>> 'a\\\\nb\\x41\\101\\u017c\\U0001F600\\d\\'\\\"'",
  'Traceback (most recent call last):',
  '>>> f()\nTraceback (most recent call last):  \n  File "x"\n    ...\nżError: a\nb',
  '>>> f()\nTraceback (innermost last):\n<no name>',
  'ValueError: bad',
  '<BLANKLINE>',
  'a\tb\\tc ż😀\td',
  '  indented output  ',
  '# %% not a cell here',
  '',
  '',
  '  ',
];
const ODD_LINES = [
  '>>>x',
  '...y',
  ' >>> x',
  '\t>>> x',
  'a\\nb',
  'a\\rb\tc',
  '\\f',
  '>>> x # doctest: +NOPE',
  '>>> x # doctest: SKIP',
];

const line = fc.oneof(
  { arbitrary: fc.constantFrom(...USUAL_LINES), weight: 40 },
  { arbitrary: fc.constantFrom(...ODD_LINES), weight: 1 },
);

const docstring = fc
  .tuple(
    fc.constantFrom('', '', 'r', 'u'),
    fc.constantFrom('"""', "'''"),
    fc.constantFrom('', '    ', '\t'),
    fc.array(line, { maxLength: 8 }),
  )
  .map(([prefix, quote, margin, lines]) => {
    const body = lines.join('\n').replace(/^/gm, margin);
    return `${prefix}${quote}Summary.\n${body}\n${quote}`;
  });

const SHAPES = [
  (name, doc) => `def ${name}(a: int = 1, *, b={1: 2}) -> None:\n    ${doc}\n`,
  (name, doc) => `async def ${name}(): ${doc}\n`,
  (name, doc) => `def ${name}():\n    # a comment\n\n    (${doc}\n     ' more')\n`,
  (name, doc) => `def ${name}():\n    def inner():\n        ${doc}\n`,
  (name, doc) => `def ${name}():\n    pass\n    ${doc}\n`,
  (name, doc) => `def ${name}():\n    ${doc}.strip()\n`,
  (name, doc) => `class ${name}:\n    ${doc}\n    @staticmethod\n    def __own():\n        ${doc}\n`,
  (name, doc) => `class ${name}:\n\tclass Inner:\n\t\t@classmethod\n\t\tdef make(cls):\n\t\t\t${doc}\n`,
  (name, doc) =>
    `class ${name}:\n    @property\n    def size(self):\n        ${doc}\n    @size.setter\n    def size(self, value):\n        '>>> 1'\n`,
  (name, doc) => `if True:\n    def ${name}():\n        ${doc}\n`,
  (name, doc) => `if __name__ == '__main__':\n    def ${name}():\n        ${doc}\n`,
  (_, doc) => `TEXT = ${doc}\n`,
];

const definition = fc
  .tuple(fc.constantFrom(...SHAPES), fc.constantFrom('a', 'a_b', 'ab', 'B', '_c', 'żuk'), docstring)
  .map(([shape, name, doc]) => shape(name, doc));

const module = fc
  .tuple(fc.option(docstring), fc.array(definition, { maxLength: 3 }))
  .map(([doc, definitions]) => `# It's a comment\n${doc ?? ''}\n${definitions.join('\n')}`);

it('finds the examples that CPython finds, in its order, and complains where it refuses', () => {
  const sources = fc.sample(module, { numRuns: 2000, seed: 1 });
  const expected = cpython(sources);
  expect(expected.filter((groups) => groups?.length > 0).length).toBeGreaterThan(1000);
  expect(expected.filter((groups) => groups === null).length).toBeGreaterThan(50);
  for (const [index, source] of sources.entries()) expect(ours(source), source).toEqual(expected[index]);
});

it('gives each sample exercise the tests that `python -m doctest` would run on its starter', () => {
  const exercises = ['authored', 'cells', 'docstring', 'functions', 'hybrid', 'region'].map((name) =>
    exerciseOf(sample(`${name}.py`)),
  );
  expect(exercises.map(({ tests }) => sortFlags(tests))).toEqual(
    cpython(exercises.map(({ starter }) => starter)),
  );
});
