import { notFound } from '@docgrade/contract';
import type { Seat } from '../accounts/seat.ts';
import type { Course, LtiContext, LtiPlatform } from '../generated/client.ts';
import type { Reader } from '../store/store.ts';

export type Context = LtiContext & { platform: LtiPlatform; course: Course };

export const WHOLE_CONTEXT = { platform: true, course: true } as const;

export async function getContext(store: Reader, seat: Seat, id: string): Promise<Context> {
  const where = { id, courseId: seat.course.id };
  const context = await store.db.ltiContext.findFirst({ where, include: WHOLE_CONTEXT });
  if (!context) throw notFound('such LMS course linked to this course');
  return context;
}
