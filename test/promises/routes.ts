import { type Access, endpoints } from '@docgrade/contract';
import { openApiDocument } from '../../apps/api/src/openapi-document.ts';
import { compact, objectOf } from './json-schema.ts';
import type { Direction } from './schema-breaks.ts';
import type { Part } from './surface.ts';

const ROLES: Access[] = ['admin', 'instructor', 'staff', 'member', 'user', 'public'];

const contentOf = (content = {}, direction: Direction) =>
  objectOf(Object.entries(content).map(([type, { schema = {} }]) => [type, compact(schema, direction)]));

function requestOf({ operationId, parameters, requestBody }) {
  const named = parameters.filter((parameter) => parameter.in !== 'path');
  const nameOf = (parameter) => `${parameter.in} ${parameter.name}`;
  return objectOf(
    [
      ['operationId', { const: operationId }],
      ['caller', { enum: ROLES.slice(0, ROLES.indexOf(endpoints[operationId].access) + 1) }],
      ...named.map((parameter) => [nameOf(parameter), compact(parameter.schema, 'accepts')]),
      ...(requestBody ? [['body', contentOf(requestBody.content, 'accepts')]] : []),
    ],
    [...named.filter(({ required }) => required).map(nameOf), ...(requestBody?.required ? ['body'] : [])],
  );
}

/** The OpenAPI document without its prose: each operation's request, and its answers by status and media type. */
export function readRoutes(): Part {
  const { paths, components } = openApiDocument('');
  const routes: Part = { problem: { returns: contentOf(components.responses.Problem.content, 'returns') } };
  for (const [path, operations] of Object.entries(paths)) {
    for (const [method, operation] of Object.entries(operations)) {
      const { default: _, ...answers } = operation.responses;
      routes[`${method.toUpperCase()} ${path}`] = {
        accepts: requestOf(operation),
        returns: objectOf(
          Object.entries(answers).map(([status, { content }]) => [status, contentOf(content, 'returns')]),
        ),
      };
    }
  }
  return routes;
}
