import { type Endpoint, InputError, idSchema, notFound, text } from '@docgrade/contract';
import type { FastifyRequest } from 'fastify';
import type { z } from 'zod';

/** Input that fails its schema, with every field at fault. */
export class InvalidFields extends InputError {
  constructor(
    place: string,
    readonly errors: { field: string; message: string }[],
  ) {
    const list = errors.map(({ field, message }) => (field ? `\`${field}\`: ${message}` : message));
    super('invalid-input', `The ${place} is not valid. ${list.join('; ')}.`, 400);
  }
}

const MAX_ERRORS = 10;

function parse(schema: z.ZodType, value: unknown, place: string): unknown {
  const parsed = schema.safeParse(value, {
    error: (issue) => (issue.code === 'invalid_type' && issue.input === undefined ? 'is missing' : undefined),
  });
  if (parsed.success) return parsed.data;
  const errors = parsed.error.issues
    .slice(0, MAX_ERRORS)
    .map(({ path, message }) => ({ field: path.join('.'), message }));
  throw new InvalidFields(place, errors);
}

const segmentSchema = text(300);

/** A path segment that could name nothing is not found, and never reaches a query. */
export function parseParams(request: FastifyRequest): Record<string, string> {
  const params = request.params as Record<string, string>;
  for (const [name, value] of Object.entries(params)) {
    const isId = /(^id|Id)$/.test(name);
    if (!(isId ? idSchema : segmentSchema).safeParse(value).success) throw notFound(`such \`${name}\``);
    if (isId) params[name] = value.toLowerCase();
  }
  return params;
}

export function parseQuery(endpoint: Endpoint, request: FastifyRequest): unknown {
  return endpoint.query && parse(endpoint.query, request.query, 'query');
}

export function parseBody(endpoint: Endpoint, request: FastifyRequest): unknown {
  if (!endpoint.body || (endpoint.upload && request.isMultipart())) return undefined;
  if (request.body === undefined) {
    const orFile = endpoint.upload ? ', or a file as multipart form data (curl -F file=@NAME)' : '';
    throw new InputError('no-body', `Send JSON with "Content-Type: application/json"${orFile}.`, 400);
  }
  return parse(endpoint.body, request.body, 'body');
}
