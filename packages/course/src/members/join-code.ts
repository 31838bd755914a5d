import { randomInt } from 'node:crypto';
import type { Seat } from '../accounts/seat.ts';
import { audit } from '../audit/audit.ts';
import { type Store, transact } from '../store/store.ts';

/** Crockford's base 32, which is made to be read off a projector. Ten letters are 50 bits. */
const ALPHABET = '0123456789ABCDEFGHJKMNPQRSTVWXYZ';
const HALF = 5;

/** As stored and shown, whatever the case and spacing, and with O read as 0 and I or L as 1. */
export function normaliseJoinCode(typed: string): string {
  const letters = typed
    .toUpperCase()
    .replace(/[^0-9A-Z]/g, '')
    .replaceAll('O', '0')
    .replace(/[IL]/g, '1');
  return `${letters.slice(0, HALF)}-${letters.slice(HALF)}`;
}

export async function findJoinCode(store: Store, seat: Seat): Promise<string | null> {
  return (await store.db.course.findUniqueOrThrow({ where: { id: seat.course.id } })).joinCode;
}

function storeJoinCode(store: Store, seat: Seat, joinCode: string | null): Promise<void> {
  return transact(store, async (tx) => {
    await tx.db.course.update({ where: { id: seat.course.id }, data: { joinCode } });
    await audit(
      tx,
      seat,
      joinCode
        ? { action: 'join-code.renewed', summary: 'Made a new join code' }
        : { action: 'join-code.removed', summary: 'Stopped joining by code' },
    );
  });
}

export async function renewJoinCode(store: Store, seat: Seat): Promise<string> {
  const code = normaliseJoinCode(
    Array.from({ length: 2 * HALF }, () => ALPHABET[randomInt(ALPHABET.length)]).join(''),
  );
  await storeJoinCode(store, seat, code);
  return code;
}

export function removeJoinCode(store: Store, seat: Seat): Promise<void> {
  return storeJoinCode(store, seat, null);
}
