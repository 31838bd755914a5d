import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { IMPORT_LIMITS, slugify } from '../index.ts';
import { cells, read, refusal, sample } from '../testing/material.ts';

const zip = (files) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([path, text]) => [path, Buffer.from(text)])));
const slugsOf = ({ chapters }) =>
  Object.fromEntries(
    chapters.map(({ slug, exercises }) => [slug, exercises.map((exercise) => exercise.slug)]),
  );
const firstOf = (files) => read(files).chapters[0].exercises[0];

describe('chapters', () => {
  it('are made of loose files, of each page and of each folder, in natural order', () => {
    const result = read({
      'course/10-maps/assignments/a.py': cells('Get'),
      'course/2-lists/b10.py': cells('Last'),
      'course/2-lists/b2.py': cells('Get'),
      'course/page.txt': sample('page.txt'),
      'one.py': cells('One'),
      'two.py': cells('Two'),
    });
    expect(Object.entries(slugsOf(result))).toEqual([
      ['lists', ['get', 'last']],
      ['maps', ['get-2']],
      ['looking-things-up', ['signal-flag-meaning', 'cargo-add', 'crew-first-last']],
      ['exercises', ['one', 'two']],
    ]);
  });

  it('keep their slug whether sent alone, in their parent, zipped, with a lesson or with another file', () => {
    const sendings = [
      { 'sets/a.py': cells('A') },
      { 'term/03_sets/a.py': cells('A'), 'term/03_sets/README.md': '# All About Sets\n\nRead on.' },
      { 'sets (1).zip': zip({ 'a.py': cells('A') }) },
      { 'upload.zip': zip({ 'sets/a.py': cells('A') }) },
      { 'sets_a.py': cells('A') },
      { 'sets_a.py': cells('A'), 'sets_b.py': cells('B') },
    ];
    for (const files of sendings) expect(Object.keys(slugsOf(read(files)))).toEqual(['sets']);
  });

  it('are loose only when nothing but file names named them', () => {
    const files = { 'a.py': cells('A') };
    const results = [
      read(files),
      read(files, 'Week 1'),
      read({ 'sets/a.py': cells('A') }),
      read({ 'a.txt': sample('page.txt') }),
    ];
    expect(results.map(({ chapters }) => chapters[0].loose)).toEqual([true, false, false, false]);
  });

  it('of one name are told apart by their parents', () => {
    const result = read({ 'easy/sets/a.py': cells('A'), 'hard/sets/a.py': cells('A') });
    expect(slugsOf(result)).toEqual({ 'easy-sets': ['a'], 'hard-sets': ['a-2'] });
  });

  it('take the given title, and get a slug of their own in any script', () => {
    expect(read({ 'a.py': cells('A') }, 'Week 1').chapters).toMatchObject([
      { slug: 'week-1', title: 'Week 1' },
    ]);
    const [lists, sets] = ['Списки', 'Множества'].map(
      (title) => read({ 'a.py': cells('A') }, title).chapters[0].slug,
    );
    expect(lists).not.toBe(sets);
    expect(slugify('Żółta łódź: First/Last')).toBe('zolta-lodz-first-last');
  });

  it('never hand out one slug twice', () => {
    const result = read({ 'a.py': cells('A') + cells('A 2') + cells('A') + cells('A 3') });
    expect(slugsOf(result).a).toEqual(['a', 'a-2', 'a-3', 'a-3-2']);
  });
});

describe('a bad file', () => {
  it('is skipped with a warning that names it, and clutter is skipped without one', () => {
    const result = read({
      'a.py': cells('A'),
      'empty.py': '',
      'notes.pdf': '%PDF-1.7',
      'script.py': 'print(1)',
      '../up.py': cells('Up'),
      'broken.zip': 'PK\x03\x04 and nothing more',
      '.git/config': 'x',
      '__MACOSX/._a.py': '\0\0\0\0',
      '__init__.py': '',
    });
    expect(slugsOf(result)).toEqual({ a: ['a'] });
    expect(result.warnings).toEqual(
      [
        /up\.py.*not a plain path/,
        /broken\.zip.*damaged/,
        /empty\.py.*empty/,
        /notes\.pdf.*PDF/,
        /script\.py.*no doctest/,
      ].map((text) => expect.stringMatching(text)),
    );
  });

  it.each([
    [{}, 'no-exercise'],
    [{ 'a.py': ' \n' }, 'empty-file'],
    [{ 'a.py': 'x = 1' }, 'no-exercise'],
    [{ 'a.py': '# %% Solution\nx = 1' }, 'no-exercise'],
    [{ 'a.csv': 'a,b\n1,2' }, 'no-exercise'],
    [{ 'a.docx': zip({ 'word/document.xml': '' }) }, 'wrong-file-type'],
    [{ 'a.py': '#'.repeat(IMPORT_LIMITS.textBytes + 1) }, 'file-too-large'],
    [{ 'a.py': '# %% About\n'.repeat(IMPORT_LIMITS.exercises + 1) }, 'too-many-exercises'],
  ])('alone is refused (%#)', (files, code) => {
    expect(refusal(() => read(files)).code).toBe(code);
  });
});

describe('a zip', () => {
  it('reads as its folder does', () => {
    const files = {
      'c/sets/żuk.py': cells('A'),
      'c/solutions/sets/żuk.py': 'result = 1',
      'c/.DS_Store': '\0',
    };
    expect(read({ 'c.zip': zip(files) })).toEqual(read(files));
  });

  it.each(['../a.py', '/etc/a.py', 'C:\\a.py', 'x\\..\\..\\a.py'])('cannot name %s', (path) => {
    expect(refusal(() => read({ 'a.zip': zip({ [path]: cells('A') }) })).code).toBe('unsafe-path');
  });

  it('is stopped while it inflates, even when it understates its size', () => {
    const bomb = Buffer.from(zip({ 'a.txt': Buffer.alloc(4_000_000) }));
    bomb.writeUInt32LE(10, 22);
    bomb.writeUInt32LE(10, bomb.lastIndexOf('PK\x01\x02') + 24);
    expect(refusal(() => read({ 'a.zip': bomb })).code).toBe('zip-too-large');
  });

  it('is refused with too many entries, or cut short', () => {
    const many = Object.fromEntries(
      Array.from({ length: IMPORT_LIMITS.files + 1 }, (_, index) => [`${index}`, new Uint8Array()]),
    );
    expect(refusal(() => read({ 'a.zip': zipSync(many, { level: 0 }) })).code).toBe('too-many-files');
    expect(refusal(() => read({ 'a.zip': zip({ 'a.py': cells('A') }).slice(0, 80) })).code).toBe('bad-zip');
  });
});

describe('a separate reference', () => {
  it.each([
    'sets/solutions/a.py',
    'solutions/sets/a.py',
    'Sets-Solutions/a.py',
    'sets/a_solution.py',
    'sets/solution_a.py',
    'sets/solution.py',
    'answers/first_one.py',
  ])('is found at %s', (path) => {
    const result = read({ 'sets/a.py': cells('First One'), [path]: cells('First One').replace('...', '1') });
    expect(result).toMatchObject({
      chapters: [{ exercises: [{ reference: 'result = 1\n' }] }],
      warnings: [],
    });
  });

  it('goes to the exercise of its own chapter', () => {
    const { chapters } = read({
      'x/a.py': cells('A'),
      'y/a.py': cells('A'),
      'solutions/y/a.py': 'result = 1',
    });
    expect(chapters.map(({ exercises }) => exercises[0].reference)).toEqual([null, 'result = 1\n']);
  });

  it('without its exercise never becomes a starter, a lesson or a data file', () => {
    const result = read({
      'a.py': cells('A', "import b_solution\nopen('solutions/notes.txt')"),
      'b_solution.py': cells('B').replace('...', 'SECRET'),
      'solutions/notes.txt': '1.1. Notes\n\nThe SECRET is here.',
    });
    expect([JSON.stringify(result).includes('SECRET'), result.chapters[0].exercises[0].dataFiles]).toEqual([
      false,
      [],
    ]);
    expect(result.warnings).toEqual([expect.stringMatching(/b_solution\.py.*solutions\/notes\.txt/)]);
  });

  it('is an ordinary exercise when it has its own Solution cell or is unsolved', () => {
    expect(firstOf({ 'quick_reference.py': cells('A') }).slug).toBe('a');
    expect(firstOf({ 'solutions/a.py': sample('cells.py') }).slug).toBe('ferry-last-stop');
  });
});

describe('data files', () => {
  it('are those that the exercise names or imports, byte for byte', () => {
    const result = read({
      'x/a.py': cells(
        'A',
        "import helper\nopen('in put.txt'), open('data/b.bin'), open('c.csv')\n# Then see d.json.",
      ),
      'x/helper.py': 'def aid(): pass',
      'x/in put.txt': 'one\r\n',
      'x/data/b.bin': Buffer.from([0, 255]),
      'x/data/c.csv': 'c',
      'x/d.json': '{}',
      'x/other.csv': 'o',
    });
    const { dataFiles } = result.chapters[0].exercises[0];
    expect(dataFiles.map(({ name }) => name)).toEqual([
      'c.csv',
      'd.json',
      'data/b.bin',
      'helper.py',
      'in put.txt',
    ]);
    expect(dataFiles.map(({ base64 }) => atob(base64))).toEqual([
      'c',
      '{}',
      '\0\xff',
      'def aid(): pass',
      'one\r\n',
    ]);
    expect([result.chapters.length, result.warnings]).toEqual([1, [expect.stringContaining('x/other.csv')]]);
  });

  it('never include another exercise', () => {
    expect(firstOf({ 'a.py': cells('A', 'import b'), 'b.py': sample('cells.py') }).dataFiles).toEqual([]);
  });
});
