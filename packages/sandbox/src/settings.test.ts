import { DEFAULT_LIMITS, InputError } from '@docgrade/contract';
import { expect, test } from 'vitest';
import { readSandboxSettings } from './settings.ts';

test('unset and empty settings give the defaults', () => {
  const settings = readSandboxSettings({ DOCGRADE_SANDBOX: '', DOCGRADE_LIMIT_MEMORY_MB: ' ' });
  expect(settings).toMatchObject({ launcher: 'auto', runtimes: [], limits: DEFAULT_LIMITS });
});

test('limits are read in their units, and the cap on time follows a longer default', () => {
  const { limits } = readSandboxSettings({
    DOCGRADE_LIMIT_TIME_SECONDS: '90',
    DOCGRADE_LIMIT_MEMORY_MB: '64',
    DOCGRADE_LIMIT_PROCESSES: '20',
    DOCGRADE_LIMIT_SCRATCH_MB: '2',
    DOCGRADE_LIMIT_OUTPUT_KB: '3',
  });
  expect(limits).toEqual({
    timeSeconds: 90,
    maxTimeSeconds: 90,
    memoryBytes: 67_108_864,
    processes: 20,
    scratchBytes: 2_097_152,
    outputBytes: 3072,
  });
});

test('runtimes keep their order, and their names lose their case', () => {
  expect(
    readSandboxSettings({ DOCGRADE_RUNTIMES: 'Data = lab/data:2, old=/opt/my python/python3,' }).runtimes,
  ).toEqual([
    { name: 'data', source: 'lab/data:2' },
    { name: 'old', source: '/opt/my python/python3' },
  ]);
});

test.each([
  ['DOCGRADE_SANDBOX', 'none'],
  ['DOCGRADE_IMAGE', 'two words'],
  ['DOCKER_HOST', '/var/run/docker.sock'],
  ['DOCGRADE_POOL_SIZE', '-1'],
  ['DOCGRADE_LIMIT_MEMORY_MB', '256MB'],
  ['DOCGRADE_LIMIT_PROCESSES', '20.5'],
  ['DOCGRADE_LIMIT_TIME_SECONDS', '0'],
  ['DOCGRADE_LIMIT_MAX_TIME_SECONDS', '1'],
  ['DOCGRADE_RUNTIMES', 'data'],
  ['DOCGRADE_RUNTIMES', 'default=image'],
  ['DOCGRADE_RUNTIMES', 'a=one,A=two'],
])('%s=%s is refused by name', (name, value) => {
  const read = () => readSandboxSettings({ [name]: value });
  expect(read).toThrow(InputError);
  expect(read).toThrow(new RegExp(`^${name} .* It is "${value}"\\.$`));
});
