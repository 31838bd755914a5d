import { z } from 'zod';
import { parseAnswer } from './call-lms.ts';
import { optionalText, webUrl } from './claim-values.ts';
import { LmsError } from './lms-error.ts';
import { scopes } from './names.ts';
import type { Services } from './services.ts';

/** A grade column. */
export interface LineItem {
  /** Our own lasting id for it, by which it is found again. */
  resourceId: string;
  label: string;
  scoreMaximum: number;
}

const lineItemSchema = z.object({ id: webUrl, resourceId: optionalText });

export async function ensureLineItem(
  services: Services,
  lineItemsUrl: string,
  item: LineItem,
): Promise<string> {
  const url = new URL(lineItemsUrl);
  // No `limit`: Moodle then sends one page, which avoids its malformed `Link` header for this list.
  url.searchParams.set('resource_id', item.resourceId);
  const mediaType = 'application/vnd.ims.lis.v2.lineitemcontainer+json';
  const list = (scope: string) =>
    services.list({ subject: 'the grade columns', url: url.href, scope, mediaType }, z.array(lineItemSchema));
  const columns = await list(scopes.lineItem).catch((error: unknown) => {
    // An LMS that lets us manage no columns may still let us find one that deep linking made.
    if (error instanceof LmsError && (error.status === 400 || error.status === 401))
      return list(scopes.lineItemReadOnly);
    throw error;
  });
  const existing = columns.find(({ resourceId }) => resourceId === item.resourceId);
  if (existing) return existing.id;
  const subject = 'a new grade column';
  const created = await services.call({
    subject,
    url: lineItemsUrl,
    scope: scopes.lineItem,
    mediaType: 'application/vnd.ims.lis.v2.lineitem+json',
    body: () => ({ resourceId: item.resourceId, label: item.label, scoreMaximum: item.scoreMaximum }),
  });
  return parseAnswer(created, subject, lineItemSchema).id;
}
