import { lookup } from 'node:dns';
import type { LookupFunction } from 'node:net';
import { isPublicAddress } from './address-guard.ts';
import { blockedAddress } from './request-error.ts';

/** The socket dials what this returns, so a name cannot change its address between check and use. */
export const publicLookup: LookupFunction = (hostname, options, done) => {
  lookup(hostname, { ...options, all: true }, (error, found) => {
    if (error) return done(error, []);
    const addresses = found.filter(({ address }) => isPublicAddress(address));
    if (!addresses[0]) return done(blockedAddress(hostname), []);
    return options.all ? done(null, addresses) : done(null, addresses[0].address, addresses[0].family);
  });
};
