import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { accepted, returned } from './json-schema.ts';
import { FIRST_RELEASE, readRelease } from './releases.ts';
import { schemaBreaks } from './schema-breaks.ts';
import { type Surface, surfaceBreaks } from './surface.ts';

const released = readRelease(FIRST_RELEASE);
type Change = (copy: Surface) => unknown;

function breaksAfter(change: Change): string[] {
  const copy = structuredClone(released);
  change(copy);
  return surfaceBreaks(released, copy);
}

const SUBMIT = 'POST /api/v1/courses/{course}/exercises/{slug}/submissions';
const request = (s: Surface) => s.openapi[SUBMIT].accepts;
const body = (s: Surface) => request(s).properties.body.properties['application/json'];
const answers = (s: Surface) => s.openapi[SUBMIT].returns.properties;
const answer = (s: Surface) => answers(s)[201].properties['application/json'];
const usage = (s: Surface, name = 'grade') => s.commands[`docgrade ${name}`].accepts;
const setting = (s: Surface, name = 'PORT') => s.settings[name].accepts;
const event = (s: Surface) => s.webhooks['grade.changed'].returns;
const inspected = (s: Surface) => s.printed.inspect.returns.properties.exercises.items;
const exported = (s: Surface) => s.exports['packages/grader functions'].returns;
const set = Object.assign;
const TEXT = { type: 'string' };

describe('a changed copy of the first release', () => {
  it.each<[string, Change]>([
    [`${SUBMIT}: accepts is gone`, (s) => delete s.openapi[SUBMIT]],
    ['caller lost "member"', (s) => request(s).properties.caller.enum.pop()],
    ['query wait is gone', (s) => delete request(s).properties['query wait']],
    ['query wait has a tighter maximum', (s) => set(request(s).properties['query wait'], { maximum: 1 })],
    ['requires header Idempotency-Key', (s) => request(s).required.push('header Idempotency-Key')],
    [
      'multipart/form-data is gone',
      (s) => delete request(s).properties.body.properties['multipart/form-data'],
    ],
    ['requires language', (s) => body(s).required.push('language')],
    ['code is no longer string', (s) => set(body(s).properties.code, { type: 'array' })],
    ['202 is gone', (s) => delete answers(s)[202]],
    ['attempt is gone', (s) => delete answer(s).properties.attempt],
    ['may lack id', (s) => answer(s).required.shift()],
    ['course may be number', (s) => set(answer(s).properties.course, { type: 'number' })],
    ['status lost "error"', (s) => answer(s).properties.status.enum.pop()],
    ['docgrade pull: accepts is gone', (s) => delete s.commands['docgrade pull']],
    ['--json is gone', (s) => delete usage(s).properties['--json']],
    ['--json is no longer boolean', (s) => set(usage(s).properties['--json'], TEXT)],
    ['requires --exercise', (s) => usage(s).required.push('--exercise')],
    ['argument 2 is no longer array', (s) => set(usage(s).properties['argument 2'], TEXT)],
    ['requires argument 1', (s) => usage(s, 'pull').required.push('argument 1')],
    ['--by lost "chapter"', (s) => usage(s, 'grades').properties['--by'].enum.pop()],
    ['refuses --exercise with --json', (s) => usage(s).conflicts.push(['--exercise', '--json'])],
    ['DOCGRADE_TOKEN: accepts is gone', (s) => delete s.settings.DOCGRADE_TOKEN],
    ['value has another default', (s) => set(setting(s).properties.value, { default: 8080 })],
    ['value has a tighter minimum', (s) => set(setting(s).properties.value, { minimum: 1024 })],
    ['value is no longer integer', (s) => set(setting(s).properties.value, TEXT)],
    ['requires value', (s) => setting(s, 'DATABASE_URL').required.push('value')],
    ['samples lost "off"', (s) => setting(s, 'DOCGRADE_EXAMPLE_COURSE').properties.samples.enum.pop()],
    ['grade.changed: returns is gone', (s) => delete s.webhooks['grade.changed']],
    ['student.email is gone', (s) => delete event(s).properties.student.properties.email],
    ['maxPoints may be null', (s) => set(event(s).properties.maxPoints, { type: ['number', 'null'] })],
    [
      'exercises[].unenforced[] may be object',
      (s) => set(inspected(s).properties.unenforced.items, { type: 'object' }),
    ],
    ['score is gone', (s) => delete s.printed.grade.returns.properties.score],
    ['lost "checkLesson"', (s) => exported(s).enum.shift()],
  ])('is caught: %s', (fault, change) => {
    expect(breaksAfter(change)).toContainEqual(expect.stringContaining(fault));
  });

  it.each<[string, Change]>([
    ['a route', (s) => set(s.openapi, { 'GET /api/v1/new': s.openapi[SUBMIT] })],
    ['an optional field of a request', (s) => set(body(s).properties, { language: TEXT })],
    ['a caller', (s) => request(s).properties.caller.enum.push('user')],
    [
      'a field of an answer',
      (s) => set(answer(s).properties, { note: TEXT }) && answer(s).required.push('note'),
    ],
    ['a word in an answer', (s) => answer(s).properties.status.enum.push('paused')],
    [
      'a flag',
      (s) => set(usage(s).properties, { '--csv': TEXT }) && usage(s).conflicts.push(['--csv', '--json']),
    ],
    ['a setting', (s) => set(s.settings, { DOCGRADE_NEW: s.settings.PORT })],
    ['a field of an event', (s) => set(event(s).properties, { note: TEXT })],
    ['an export', (s) => exported(s).enum.push('added')],
  ])('passes when it gains %s', (_, change) => {
    expect(breaksAfter(change)).toEqual([]);
  });
});

describe('a changed zod schema', () => {
  const text = z.string();
  const kind = (name: string, shape = {}) => z.object({ kind: z.literal(name), ...shape });
  const kinds = (...all: z.ZodObject[]) => z.discriminatedUnion('kind', all);

  it.each<[string, z.ZodType, z.ZodType]>([
    ['null', text.nullable(), text],
    ['fractions', z.number(), z.int()],
    ['zero', z.number().min(0), z.number().positive()],
    ['long text', text, text.max(9)],
    ['any text', text, text.regex(/^a/)],
    ['unlisted words', text, z.enum(['a'])],
    ['an empty list', text.array(), text.array().min(1)],
    ['null in a list', text.nullable().array(), text.array()],
    ['null in a record', z.record(text, text.nullable()), z.record(text, text)],
    ['unknown fields', z.object({}), z.strictObject({})],
    ['an absent field', z.object({ a: text.optional() }), z.object({ a: text })],
    ['a kind', kinds(kind('a'), kind('b')), kinds(kind('a'))],
  ])('breaks a request by refusing %s, and not by accepting it', (_, wide, narrow) => {
    expect(schemaBreaks(accepted(wide), accepted(narrow), 'accepts', '')).not.toEqual([]);
    expect(schemaBreaks(accepted(narrow), accepted(wide), 'accepts', '')).toEqual([]);
  });

  it.each<[string, z.ZodType, z.ZodType]>([
    ['becomes nullable', text, text.nullable()],
    ['becomes a fraction', z.int(), z.number()],
    ['becomes anything', text, z.unknown()],
    ['loses its format', z.iso.datetime(), text],
    ['becomes optional', z.object({ a: text }), z.object({ a: text.optional() })],
    ["widens a record's values", z.record(text, text), z.record(text, text.nullable())],
    ['loses a kind', kinds(kind('a'), kind('b')), kinds(kind('a'))],
    [
      'loses a field of one kind',
      kinds(kind('a', { text }), kind('b', { text })),
      kinds(kind('a'), kind('b', { text })),
    ],
  ])('breaks an answer that %s, and not the other way round', (_, before, after) => {
    expect(schemaBreaks(returned(before), returned(after), 'returns', '')).not.toEqual([]);
    expect(schemaBreaks(returned(after), returned(before), 'returns', '')).toEqual([]);
  });
});
