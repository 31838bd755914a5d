import { expect, test } from 'vitest';
import { hasSpecialLiteral, isPublicAddress } from './address-guard.ts';
import { parseAllowList } from './allow-list.ts';

const words = (text) => text.trim().split(/\s+/);

test('no special address is public', () => {
  const special =
    words(`0.0.0.0 0.1.2.3 127.0.0.1 127.255.0.9 10.1.2.3 172.16.0.1 172.31.255.255 192.168.1.1 169.254.1.1
    100.64.0.1 192.0.0.8 198.18.0.1 203.0.113.1 224.0.0.1 240.0.0.1 255.255.255.255 :: ::1 fe80::1 fe80::1%eth0 fc00::1 fd12::1
    fec0::1 ff02::1 ::ffff:127.0.0.1 ::ffff:a00:1 ::7f00:1 ::ffff:0:a00:1 64:ff9b::7f00:1 64:ff9b::10.0.0.1 64:ff9b:1::1
    2002:7f00:1::1 2001::1 2001:db8::1 100::1 0x7f.1 not-an-address`);
  expect(special.filter(isPublicAddress)).toEqual([]);
});

test('ordinary addresses are public, also through NAT64', () => {
  const ordinary = words('11.0.0.1 172.15.255.255 172.32.0.1 100.128.0.1 2a00::1 64:ff9b::b00:1');
  expect(ordinary.filter(isPublicAddress)).toEqual(ordinary);
});

test('odd spellings of an address in a URL are seen through', () => {
  const hosts = words(
    '2130706433 0x7f000001 0177.0.0.1 127.1 0 127.0.0.1. ①②⑦.0.0.1 %31%30.0.0.1 [::ffff:127.0.0.1] [0:0::1]',
  );
  expect(hosts.filter((host) => !hasSpecialLiteral(new URL(`http://${host}/`)))).toEqual([]);
  expect(hasSpecialLiteral(new URL('http://example.org/'))).toBe(false);
});

test('the allow-list names whole hosts, each with an optional port', () => {
  const allows = parseAllowList(' LMS.example.org, 10.0.0.5:80,::1,https://hooks.example.org/');
  const allowed = words(
    'https://lms.example.org.:8443/a http://10.0.0.5 http://[::1]:1 https://hooks.example.org',
  );
  const others = words(
    'http://x.lms.example.org http://lms.example.org.example.com https://10.0.0.5 http://10.0.0.50',
  );
  expect([...allowed, ...others].filter((url) => allows(new URL(url)))).toEqual(allowed);
});

test.each(['*', '10.0.0.0/8', 'a:b'])('the allow-list entry %s is refused by name', (entry) => {
  expect(() => parseAllowList(entry)).toThrow(`DOCGRADE_WEBHOOK_ALLOW: "${entry}"`);
});
