import { LmsError, retryDelayMs } from '@docgrade/lms';
import type { LtiColumn } from '../../generated/client.ts';
import { later } from '../../integrations/back-off.ts';
import { learnColumn } from '../columns/columns.ts';
import { maximumOf, resourceIdOf, selectTargets, targetOf } from '../columns/targets.ts';
import type { Round } from './send-score.ts';

async function locate(
  { store, tool, platform, context, gradebook }: Round,
  column: LtiColumn,
): Promise<string> {
  if (!context.lineItemsUrl)
    throw new LmsError('The LMS does not list its columns. Open the link there once.');
  const target = targetOf(await selectTargets(store, context.course), column);
  const item = {
    resourceId: resourceIdOf(target),
    label: target.title,
    scoreMaximum: maximumOf(gradebook, target),
  };
  const url = column.mayCreate
    ? await tool.ensureLineItem(platform, context.lineItemsUrl, item)
    : await tool.findLineItem(platform, context.lineItemsUrl, item.resourceId);
  if (url) return url;
  throw new LmsError('The LMS has no such column yet. Save the activity there, and open it once.', {
    retryable: true,
  });
}

export async function lookUpColumn(round: Round, column: LtiColumn): Promise<void> {
  const { store, context } = round;
  try {
    await learnColumn(store, context.id, column, await locate(round, column));
  } catch (error) {
    if (!(error instanceof LmsError)) throw error;
    const lookUps = column.lookUps + 1;
    const wait = error.retryable ? retryDelayMs(lookUps, error.retryAfterMs) : null;
    await store.db.ltiColumn.updateMany({
      where: { id: column.id },
      data: { lookUps, problem: error.message, lookUpAt: wait === null ? null : later(store.now(), wait) },
    });
  }
}
