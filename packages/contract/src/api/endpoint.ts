import type { z } from 'zod';

export const API_PREFIX = '/api/v1';

/**
 * Who may call an endpoint. `member`, `staff` and `instructor` are judged in the course that `:course` names;
 * an admin passes all three. A `user` endpoint authorises its own object.
 */
export type Access = 'public' | 'user' | 'admin' | 'member' | 'staff' | 'instructor';

/** One route. The server's validation, the OpenAPI document and the client all come from it. */
export interface Endpoint {
  method: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';
  /** Under `API_PREFIX`. */
  path: string;
  summary: string;
  description?: string;
  access: Access;
  query?: z.ZodObject;
  body?: z.ZodType;
  /** Takes multipart parts named `file`. Where there is also a `body`, either will do. */
  upload?: 'one' | 'many';
  headers?: Record<string, string>;
  /** A schema for JSON, `file` for a download, `none` for 204. */
  response: z.ZodType | 'file' | 'none';
  /** The status of success, where it is not 200 or 204. */
  status?: 201 | 202;
  /** The body of a 202, sent when the work outlasts `wait`. */
  pending?: z.ZodType;
}

export function defineEndpoints<const T extends Record<string, Endpoint>>(endpoints: T): T {
  return endpoints;
}

type ParamNames<Path extends string> = Path extends `${string}:${infer Name}/${infer Rest}`
  ? Name | ParamNames<Rest>
  : Path extends `${string}:${infer Name}`
    ? Name
    : never;

export type ParamsOf<E extends Endpoint> = Record<ParamNames<E['path']>, string>;

export type ResponseOf<E extends Endpoint> = E['response'] extends z.ZodType
  ? z.output<E['response']> | (E['pending'] extends z.ZodType ? z.output<E['pending']> : never)
  : undefined;
