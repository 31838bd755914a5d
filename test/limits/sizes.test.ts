import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { endpoints } from '@docgrade/contract';
import { zipSync } from 'fflate';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { refusal } from '../support/caller.ts';
import { type Classroom, FERRY, filesOf, openClassroom, sample } from '../support/classroom.ts';
import { type Stack, startStack } from '../support/stack.ts';

const MEGABYTE = 2 ** 20;
const FORM = 'multipart/form-data; boundary=x';
const PART = '--x\r\nContent-Disposition: form-data; name="file"; filename="a.py"\r\n\r\n';
const SUBMISSIONS = `exercises/${FERRY.slug}/submissions`;

let stack: Stack;
let room: Classroom;
beforeAll(async () => {
  stack = await startStack({
    DOCGRADE_LIMIT_UPLOAD_KB: '8',
    DOCGRADE_LIMIT_IMPORT_MB: '2',
    DOCGRADE_LIMIT_ZIP_MB: '3',
    DOCGRADE_LIMIT_ROSTER_MB: '1',
    DOCGRADE_LIMIT_REQUEST_SECONDS: '5',
  });
  room = await openClassroom(stack);
});
afterAll(() => stack.close());

/** Sends the head of a request and the start of its body, and then nothing more. Gives all that comes back. */
function stall(path: string, type: string, length: number, start = ''): Promise<string> {
  const socket = connect(Number(new URL(stack.url).port), '127.0.0.1');
  const head = [
    `POST /api/v1/courses/${room.course}/${path} HTTP/1.1`,
    'Host: localhost',
    `Authorization: Bearer ${room.instructor.token}`,
    `Content-Type: ${type}`,
    `Content-Length: ${length}`,
  ];
  socket.write(`${head.join('\r\n')}\r\n\r\n${start}`);
  return text(socket);
}

test.concurrent.each([
  [SUBMISSIONS, FORM, '8 KB'],
  [SUBMISSIONS, 'application/json', '8 KB'],
  ['chapters', FORM, '2 MB'],
  ['roster', FORM, '1 MB'],
])('%s refuses an oversized %s by its Content-Length, unread', async (path, type, limit) => {
  const answer = await stall(path, type, 50 * MEGABYTE);
  expect(answer).toMatch(/^HTTP\/1.1 413 /);
  expect(answer).toContain(`the limit is ${limit}.`);
  expect(answer).not.toContain('HTTP/1.1 408');
});

test.concurrent.each([
  [FORM, `${PART}result = `],
  ['application/json', '{"code": "result = '],
])('a body of %s that stalls gets 408, and is not stored', async (type, start) => {
  expect(await stall(SUBMISSIONS, type, 1000, start)).toMatch(/^HTTP\/1.1 408 .*"code":"too-slow"/s);
  expect(await stack.sql('SELECT id FROM "Submission"')).toEqual([]);
});

test.each([SUBMISSIONS, 'chapters', 'roster'])('%s counts a body that gives no length', async (path) => {
  const body = new Blob([PART, '#'.repeat(3 * MEGABYTE), '\r\n--x--\r\n']).stream();
  const init = { method: 'POST', headers: { 'content-type': FORM }, body, duplex: 'half' as const };
  const response = await room.instructor.fetch(`/courses/${room.course}/${path}`, init);
  expect(await response.json()).toMatchObject({ status: 413, code: 'too-large' });
});

test('an upload of exactly the limit is graded', async () => {
  const params = { course: room.course, slug: FERRY.slug };
  const send = (bytes: number) =>
    room.instructor.call(endpoints.submit, {
      params,
      query: { wait: 60 },
      files: filesOf({ 'a.py': FERRY.right.padEnd(bytes, '#') }),
    });
  expect((await send(8192)).result?.verdict).toBe('passed');
  expect((await refusal(send(8193))).status).toBe(413);
});

test('a zip is judged by what it unpacks to', async () => {
  const zipOf = (megabytes: number) =>
    zipSync({
      'cells.py': Buffer.from(sample('cells.py')),
      '.git/pack': new Uint8Array(megabytes * MEGABYTE),
    });
  expect((await room.importFiles({ 'small.zip': zipOf(2) }, { dryRun: true })).exercises).toHaveLength(1);
  expect(await refusal(room.importFiles({ 'large.zip': zipOf(4) }))).toMatchObject({
    status: 413,
    detail: expect.stringContaining('3 MB'),
  });
});
