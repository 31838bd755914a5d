import { randomInt } from 'node:crypto';
import { FERRY, sample } from '../support/classroom.ts';

const STARTER = sample('cells.py').split('# %% Solution')[0];

/** A correct solution typed into the starter, whose code is unlike any other's. */
export function distinctUpload(): string {
  const name = `stop_${randomInt(2 ** 47)}`;
  return STARTER.replace('result = ...', `${FERRY.right.replace('result', name)}result = ${name}`);
}
