import { z } from 'zod';
import type { CourseRole } from '../roster/roster.ts';
import { optionalText } from './claim-values.ts';

/** All but `id` depend on the LMS's privacy settings, and none of them proves who the person is. */
export interface LtiPerson {
  /** The launch's `sub`; unique within one registration. */
  id: string;
  name: string | null;
  email: string | null;
  login: string | null;
  studentNumber: string | null;
  /** Null for an observer, a designer, or an administrator who is not in the course. */
  role: CourseRole | null;
  /** Canvas's Student View. */
  isTestUser: boolean;
}

const MEMBERSHIP = 'http://purl.imsglobal.org/vocab/lis/v2/membership';
const TEST_USER = 'http://purl.imsglobal.org/vocab/lti/system/person#TestUser';

/** In order: a Canvas assistant also carries the plain instructor role. */
const courseRoles: [CourseRole, RegExp][] = [
  ['assistant', /^(?:Instructor#)?(?:TeachingAssistant\w*|Grader)$/],
  ['instructor', /^(?:Instructor(?:#\w+)?|Administrator)$/],
  ['student', /^Learner(?:#\w+)?$/],
];

/** Roles in the institution or the system keep their prefix here, and so never match. */
export function mapRoles(roles: string[]): CourseRole | null {
  const names = roles.map((role) => (role.startsWith(MEMBERSHIP) ? role.slice(MEMBERSHIP.length + 1) : role));
  return courseRoles.find(([, pattern]) => names.some((name) => pattern.test(name)))?.[0] ?? null;
}

export const personClaims = z.object({
  name: optionalText,
  given_name: optionalText,
  family_name: optionalText,
  email: optionalText,
});

export function toPerson(
  claims: z.infer<typeof personClaims>,
  { roles, ...known }: Pick<LtiPerson, 'id' | 'login' | 'studentNumber'> & { roles: string[] },
): LtiPerson {
  return {
    ...known,
    name: claims.name ?? ([claims.given_name, claims.family_name].filter(Boolean).join(' ') || null),
    email: claims.email?.toLowerCase() ?? null,
    role: mapRoles(roles),
    isTestUser: roles.includes(TEST_USER),
  };
}
