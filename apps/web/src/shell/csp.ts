import { setNonce } from 'get-nonce';
import { config } from 'zod';

/** Lets the styles that libraries make at run time through the content security policy. */
export const styleNonce = document.querySelector<HTMLMetaElement>('meta[property=csp-nonce]')?.nonce ?? '';

// A dialog's scroll lock adds a style of its own.
setNonce(styleNonce);

// Zod otherwise tries `new Function`, which the policy forbids, as soon as a schema is made.
config({ jitless: true });
