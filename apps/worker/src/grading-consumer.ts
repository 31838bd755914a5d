import { type Consumer, getGradable, recordError, recordResult, type Store } from '@docgrade/course';
import type { Grader } from './grader.ts';

export function gradingConsumer(store: Store, grader: Grader, concurrency: number): Consumer {
  return {
    queue: 'grade',
    concurrency,
    async run(claim) {
      const submission = await getGradable(store, claim.id);
      await recordResult(store, claim, submission, await grader.grade(submission));
    },
    giveUp: (claim) => recordError(store, claim),
  };
}
