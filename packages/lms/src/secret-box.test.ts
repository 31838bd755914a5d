import { expect, test } from 'vitest';
import { SecretBox } from './secret-box.ts';

const box = new SecretBox(Buffer.alloc(32, 1));

test('a secret comes back, and never looks the same twice', () => {
  expect(box.open(box.seal('żółć', 'webhook'), 'webhook')).toBe('żółć');
  expect(box.seal('a')).not.toBe(box.seal('a'));
});

test('a value stored in the first format still opens', () => {
  expect(box.open('v1.8qJ9V_hRhMJZu_FsoqVPhPnpNbeTQJnhvACmp_oOAvoW9w', 'webhook')).toBe('sample');
});

test('another key, another purpose or any damage is noticed', () => {
  const sealed = box.seal('secret', 'webhook');
  expect(() => new SecretBox(Buffer.alloc(32, 2)).open(sealed, 'webhook')).toThrow('key has changed');
  expect(() => box.open(sealed, 'lti')).toThrow('cannot be decrypted');
  expect(() => box.open(sealed.slice(0, -4), 'webhook')).toThrow('cannot be decrypted');
  expect(() => box.open(sealed.slice(0, 25), 'webhook')).toThrow('cannot be decrypted');
  expect(() => box.open(sealed.replace('v1', 'v9'), 'webhook')).toThrow('unknown format');
  expect(() => new SecretBox(Buffer.alloc(16))).toThrow('32 bytes');
});
