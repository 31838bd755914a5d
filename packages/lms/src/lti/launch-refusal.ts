import { InputError } from '@docgrade/contract';

const AGAIN = 'Open the link in your LMS again.';
const ADMIN = 'Ask an administrator to compare the registration with the LMS.';

const messages = {
  'platform-error': `The LMS refused the launch. ${AGAIN}`,
  state: `This launch was already used, took too long or began in another browser. ${AGAIN}`,
  malformed: `The LMS sent no readable launch token. ${AGAIN}`,
  algorithm: `The launch is not signed with RS256. ${ADMIN}`,
  'unknown-key': `The launch is signed with a key that the LMS does not publish. ${ADMIN}`,
  signature: `The launch's signature is wrong. ${ADMIN}`,
  issuer: `The launch comes from another issuer than the registered one. ${ADMIN}`,
  audience: `The launch is meant for another client id. ${ADMIN}`,
  expired: `The launch has expired. ${AGAIN} If this repeats, the clock of the LMS or of this server is wrong.`,
  'not-yet-valid': 'The launch is dated in the future. The clock of the LMS or of this server is wrong.',
  nonce: `The launch does not belong to this login. ${AGAIN}`,
  deployment: `The launch's deployment id is not registered. ${ADMIN}`,
  claims: 'The launch is not a complete LTI 1.3 resource link or deep linking request.',
};

export type RefusalCause = keyof typeof messages;

export function refusal(cause: RefusalCause, detail?: string): InputError {
  return new InputError(`lti-${cause}`, detail ? `${messages[cause]} (${detail})` : messages[cause], 400);
}
