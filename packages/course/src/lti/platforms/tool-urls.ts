import type { ToolUrls } from '@docgrade/lms';

/** An LMS stores these, so they never change. */
export function toolUrls(publicUrl: string): ToolUrls {
  return {
    login: `${publicUrl}/lti/login`,
    launch: `${publicUrl}/lti/launch`,
    keySet: `${publicUrl}/lti/jwks`,
  };
}
