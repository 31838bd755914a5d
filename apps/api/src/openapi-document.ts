import { type Access, API_PREFIX, type Endpoint, endpoints, problemSchema } from '@docgrade/contract';
import { z } from 'zod';

const CALLERS: Record<Access, string> = {
  public: 'Needs no sign-in.',
  user: 'For anybody who is signed in.',
  admin: 'For admins.',
  member: "For the course's members.",
  staff: "For the course's assistants and instructors.",
  instructor: "For the course's instructors.",
};

function jsonSchema(schema: z.ZodType, io: 'input' | 'output'): z.core.JSONSchema.BaseSchema {
  const { $schema: _, ...rest } = z.toJSONSchema(schema, { io });
  return rest;
}

function json(schema: z.ZodType, io: 'input' | 'output'): object {
  return { 'application/json': { schema: jsonSchema(schema, io) } };
}

function parametersOf(endpoint: Endpoint): object[] {
  const text = { type: 'string' };
  const query = endpoint.query && jsonSchema(endpoint.query, 'input');
  return [
    ...[...endpoint.path.matchAll(/:(\w+)/g)].map(([, name]) => ({
      name,
      in: 'path',
      required: true,
      schema: text,
    })),
    ...Object.entries(query?.properties ?? {}).map(([name, schema]) => ({
      name,
      in: 'query',
      required: query?.required?.includes(name) ?? false,
      description: typeof schema === 'object' ? schema.description : undefined,
      schema,
    })),
    ...Object.entries(endpoint.headers ?? {}).map(([name, description]) => ({
      name,
      in: 'header',
      description,
      schema: text,
    })),
  ];
}

function requestBodyOf({ body, upload }: Endpoint): object | undefined {
  if (!body && !upload) return undefined;
  const binary = { type: 'string', format: 'binary' };
  const file = upload === 'many' ? { type: 'array', items: binary } : binary;
  const form = {
    'multipart/form-data': { schema: { type: 'object', properties: { file }, required: ['file'] } },
  };
  return { required: true, content: { ...(upload && form), ...(body && json(body, 'input')) } };
}

function responsesOf({ response, status, pending }: Endpoint): object {
  const success =
    response === 'none'
      ? { 204: { description: 'Done.' } }
      : response === 'file'
        ? { 200: { description: 'A file.', content: { 'application/octet-stream': {} } } }
        : { [status ?? 200]: { description: 'Done.', content: json(response, 'output') } };
  return {
    ...success,
    ...(pending && {
      202: { description: 'Under way. `Location` says where to ask.', content: json(pending, 'output') },
    }),
    default: { $ref: '#/components/responses/Problem' },
  };
}

/** The first fixed word of the path, or the first one inside a course. */
function tagOf({ path }: Endpoint): string {
  const [first = '', second] = path.split('/').filter((word) => word && !word.startsWith(':'));
  return (first === 'courses' && second ? second : first).replace(/\..*/, '');
}

export function openApiDocument(version: string): object {
  const paths: Record<string, Record<string, object>> = {};
  for (const [operationId, endpoint] of Object.entries<Endpoint>(endpoints)) {
    const path = API_PREFIX + endpoint.path.replace(/:(\w+)/g, '{$1}');
    paths[path] = {
      ...paths[path],
      [endpoint.method.toLowerCase()]: {
        operationId,
        summary: endpoint.summary,
        description: [endpoint.description, CALLERS[endpoint.access]].filter(Boolean).join('\n\n'),
        tags: [tagOf(endpoint)],
        security: endpoint.access === 'public' ? [] : [{ token: [] }],
        parameters: parametersOf(endpoint),
        requestBody: requestBodyOf(endpoint),
        responses: responsesOf(endpoint),
      },
    };
  }
  const problem = { 'application/problem+json': { schema: jsonSchema(problemSchema, 'output') } };
  return {
    openapi: '3.1.0',
    info: { title: 'docgrade', version },
    paths,
    components: {
      securitySchemes: { token: { type: 'http', scheme: 'bearer' } },
      responses: { Problem: { description: 'A refusal or a failure.', content: problem } },
    },
  };
}
