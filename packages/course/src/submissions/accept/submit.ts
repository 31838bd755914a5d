import type { Submission } from '@docgrade/contract';
import type { Seat } from '../../accounts/seat.ts';
import type { Store } from '../../store/store.ts';
import type { UploadLimits } from './admission.ts';
import type { Upload } from './arrival.ts';
import { takeIn } from './take-in.ts';

/** Commits an upload together with the job that will grade it. Returns what is known of it without a further read. */
export async function submit(
  store: Store,
  seat: Seat,
  slug: string,
  upload: Upload,
  limits: UploadLimits,
): Promise<Submission> {
  const { course, actor } = seat;
  const receipt = await store.batcher.add(`uploads ${course.id} ${slug}`, { ...upload, seat }, (arrivals) =>
    takeIn(store, course.id, slug, arrivals, limits),
  );
  const unknown = { result: null, version: null, queuePosition: null };
  const place = { course: course.slug, exercise: slug, userId: actor.userId };
  return { ...receipt, ...place, ...unknown, status: 'queued', createdAt: upload.arrivedAt.toISOString() };
}
