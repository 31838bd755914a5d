import { InputError } from '@docgrade/contract';
import type { FastifyInstance } from 'fastify';

/** Takes JSON and nothing else, says where broken JSON breaks, and lets an empty body through. */
export function acceptJson(app: FastifyInstance): void {
  const utf8 = new TextDecoder('utf-8', { fatal: true });
  app.removeContentTypeParser(['application/json', 'text/plain']);
  app.addContentTypeParser('application/json', { parseAs: 'buffer' }, async (_: unknown, body: Buffer) => {
    try {
      return body.length === 0 ? undefined : JSON.parse(utf8.decode(body));
    } catch (error) {
      throw new InputError(
        'broken-json',
        `The body is not valid JSON in UTF-8: ${(error as Error).message}.`,
        400,
      );
    }
  });
}
