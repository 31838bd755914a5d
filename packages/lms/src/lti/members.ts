import { z } from 'zod';
import { id, optionalText } from './claim-values.ts';
import { scopes } from './names.ts';
import { type LtiPerson, personClaims, toPerson } from './person.ts';
import type { Services } from './services.ts';

const memberSchema = personClaims.extend({
  user_id: id,
  roles: z.array(z.string()),
  status: optionalText,
  lis_person_sourcedid: optionalText,
  ext_user_username: optionalText,
});

export async function listMembers(services: Services, membersUrl: string): Promise<LtiPerson[]> {
  const members = await services.list(
    {
      subject: 'the members',
      url: membersUrl,
      scope: scopes.members,
      mediaType: 'application/vnd.ims.lti-nrps.v2.membershipcontainer+json',
    },
    z.object({ members: z.array(memberSchema) }).transform((page) => page.members),
  );
  const active = members.filter(({ status }) => (status ?? 'active').toLowerCase() === 'active');
  // A person can appear twice: on two pages of a list that is changing, or once for each role.
  const people = new Map<string, z.infer<typeof memberSchema>>();
  for (const member of active) {
    people.set(member.user_id, {
      ...member,
      roles: [...(people.get(member.user_id)?.roles ?? []), ...member.roles],
    });
  }
  return [...people.values()].map((member) =>
    toPerson(member, {
      id: member.user_id,
      roles: member.roles,
      login: member.ext_user_username,
      studentNumber: member.lis_person_sourcedid,
    }),
  );
}
