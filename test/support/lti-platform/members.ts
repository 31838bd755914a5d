import type { FastifyInstance } from 'fastify';
import { service } from './access.ts';
import { pageOf } from './paging.ts';
import { personalClaims, rolesOf } from './people.ts';
import { SCOPES, type Site } from './site.ts';

const CONTAINER = 'application/vnd.ims.lti-nrps.v2.membershipcontainer+json';

export function memberRoute(app: FastifyInstance, site: Site): void {
  app.get(site.paths.members, service(site, CONTAINER, SCOPES.members), (request, reply) => {
    const enrolled = site.users.filter((user) => user.enrolled);
    const members = pageOf(site, reply, enrolled).map((user) => ({
      status: 'Active',
      user_id: user.id,
      roles: rolesOf(site, user, 'members'),
      lis_person_sourcedid: user.studentNumber ?? '',
      ...personalClaims(site, user),
      ...(!site.isCanvas && site.registeredTool.seesPeople && { ext_user_username: user.login }),
    }));
    return reply.type(CONTAINER).send({ id: site.url + request.url, context: site.course, members });
  });
}
