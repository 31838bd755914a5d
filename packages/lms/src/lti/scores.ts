import { LmsError } from './lms-error.ts';
import { scopes } from './names.ts';
import type { Services } from './services.ts';

export interface Score {
  /** The person's `id` in a launch or the member list. */
  userId: string;
  /** Null erases the grade. */
  points: number | null;
  maxPoints: number;
  /** When the work was handed in, so that the LMS does not call it late for a later sync. */
  submittedAt?: Date;
  /** The `timestamp` of the last post for this person and column. */
  previousTimestamp?: Date | null;
}

/** After `stale`, post the current grade again in a few seconds. `refused` needs a person to act. */
export type ScoreResult =
  | { outcome: 'delivered'; timestamp: Date }
  | { outcome: 'retry'; reason: string; retryAfterMs: number | null }
  | { outcome: 'stale' | 'refused'; reason: string; status: number | null };

export async function postScore(services: Services, lineItemUrl: string, score: Score): Promise<ScoreResult> {
  const { points, maxPoints } = score;
  if (points !== null && !(maxPoints > 0 && points >= 0 && Number.isFinite(points + maxPoints))) {
    return {
      outcome: 'refused',
      status: null,
      reason: `An LMS takes no score of ${points} out of ${maxPoints}.`,
    };
  }
  const url = new URL(lineItemUrl);
  url.pathname = `${url.pathname.replace(/\/$/, '')}/scores`;
  let timestamp = new Date();
  const body = () => {
    // Moodle compares whole seconds and refuses an equal one.
    timestamp = new Date(Math.max(Date.now(), (score.previousTimestamp?.getTime() ?? 0) + 1000));
    return scoreBody(score, timestamp, url);
  };
  try {
    const mediaType = 'application/vnd.ims.lis.v1.score+json';
    await services.call({ subject: 'the score', url: url.href, scope: scopes.score, mediaType, body });
    return { outcome: 'delivered', timestamp };
  } catch (error) {
    if (error instanceof LmsError) return classify(error);
    throw error;
  }
}

function scoreBody({ userId, points, maxPoints, submittedAt }: Score, timestamp: Date, url: URL): object {
  const handedIn = submittedAt?.toISOString();
  const isCanvas = url.pathname.startsWith('/api/lti/courses/');
  return {
    userId,
    ...(points === null
      ? { activityProgress: 'Initialized', gradingProgress: 'NotReady' }
      : // With any other progress, the LMS erases the grade.
        {
          scoreGiven: points,
          scoreMaximum: maxPoints,
          activityProgress: 'Completed',
          gradingProgress: 'FullyGraded',
        }),
    timestamp: timestamp.toISOString(),
    ...(handedIn && { submission: { submittedAt: handedIn } }),
    // Canvas would count every post as an attempt.
    ...(isCanvas && {
      'https://canvas.instructure.com/lti/submission': { new_submission: false, submitted_at: handedIn },
    }),
  };
}

function classify({ message: reason, status, retryable, retryAfterMs }: LmsError): ScoreResult {
  if (retryable) return { outcome: 'retry', reason, retryAfterMs };
  const isStale = status === 409 || (status === 400 && reason.includes('before last updated timestamp'));
  // Moodle's words for a person whom it does not grade are the same as for a malformed score.
  const hint = reason.includes('Incorrect score received')
    ? ' (Is this person a student of the course in the LMS?)'
    : '';
  return { outcome: isStale ? 'stale' : 'refused', reason: reason + hint, status };
}
