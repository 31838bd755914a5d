import { expect, test } from 'vitest';
import { mapRoles } from './person.ts';

const lis = (...names) => names.map((name) => `http://purl.imsglobal.org/vocab/lis/v2/${name}`);

test.each([
  [lis('membership#Instructor'), 'instructor'],
  [lis('membership#Instructor', 'membership/Instructor#TeachingAssistant'), 'assistant'],
  [lis('institution/person#Instructor', 'membership#Learner'), 'student'],
  [lis('membership/Learner#Instructor'), 'student'],
  [lis('system/person#Administrator', 'institution/person#Administrator'), null],
  [lis('membership#Mentor', 'membership#ContentDeveloper'), null],
  [['https://example.org/membership#Instructor'], null],
  [['Learner'], 'student'],
  [[], null],
])('%j is %s', (roles, role) => {
  expect(mapRoles(roles)).toBe(role);
});
