import { expect, test } from 'vitest';
import { checkLayers } from './layers.ts';

const check = (sources: Record<string, string>) => checkLayers(new Map(Object.entries(sources)));

test.each([
  ['an upward import', { 'outbox/a.ts': "import '../grades/b.ts';" }, 'not in a lower layer'],
  [
    'an upward import of a type',
    { 'store/queue/a.ts': "import type { B } from '../../jobs/b.ts';" },
    'not in a lower layer',
  ],
  ['an import within a layer', { 'policy/a.ts': "import '../jobs/b.ts';" }, 'not in a lower layer'],
  ['a folder that has no layer', { 'misc/a.ts': '' }, 'has no layer'],
  [
    'a cycle between files',
    { 'lti/a.ts': "import './x/b.ts';", 'lti/x/b.ts': "import '../a.ts';" },
    'lti/a.ts -> lti/x/b.ts -> lti/a.ts',
  ],
  ['rows that are not parsed', { 'jobs/a.ts': 'db.$queryRaw`SELECT 1`;' }, 'raw-rows.ts'],
])('the layer check refuses %s', (_, sources, fault) => {
  expect(check(sources)).toEqual([expect.stringContaining(fault)]);
});

test('the layer check accepts imports that go down, and two ways to one file', () => {
  const sources = {
    'grades/a.ts': "import './b.ts'; import '../store/c.ts'; import 'zod';",
    'grades/b.ts': "import '../store/c.ts';",
    'store/c.ts': '',
  };
  expect(check(sources)).toEqual([]);
});
