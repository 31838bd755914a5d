import { z } from 'zod';
import { readStored, store } from '../ui/storage.ts';

const draftSchema = z.object({
  code: z.string(),
  /** The starter that it was begun from, which tells when the exercise has changed since. */
  starter: z.string(),
});
export type Draft = z.infer<typeof draftSchema>;

export function draftKey(userId: string, course: string, slug: string): string {
  return `draft:${userId}:${course}:${slug}`;
}

export function findDraft(key: string): Draft | null {
  try {
    return draftSchema.parse(JSON.parse(readStored(key) ?? ''));
  } catch {
    return null;
  }
}

/** @returns Whether the browser kept it. */
export function saveDraft(key: string, draft: Draft): boolean {
  return store(key, JSON.stringify(draft));
}
