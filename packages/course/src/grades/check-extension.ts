import { InputError, type NewExtension } from '@docgrade/contract';
import { type Allowance, type PolicySource, resolveTerms } from '../policy/terms.ts';

export function meaningless(message: string): InputError {
  return new InputError('meaningless-extension', message);
}

/**
 * Refuses an extension of which any part would do nothing. Days and attempts for the whole term are exempt: they are
 * often granted before the first deadline is set.
 * @param exercises Those that it covers.
 */
export function checkExtension(extension: NewExtension, exercises: PolicySource[]): void {
  const { userId, section, chapter, exercise, dueAt, extraDays, extraAttempts } = extension;
  if (userId && section) throw meaningless('An extension is for a student or for a section. Name only one.');
  if (!dueAt && extraDays === 0 && extraAttempts === 0) {
    throw meaningless('This extension gives nothing. Give a new due time, extra days or extra attempts.');
  }
  const helps = (part: Partial<Allowance>): boolean =>
    exercises.some(
      (source) => resolveTerms(source, [{ dueAt: null, extraDays: 0, extraAttempts: 0, ...part }]).extended,
    );
  const target = exercise ?? chapter;
  const where = target ? `"${target}"` : 'this course';
  if (((target && extraDays > 0) || dueAt) && !helps({ extraDays: 1 })) {
    throw meaningless(`There is no due or closing time in ${where} to move. Set one in the policy first.`);
  }
  if (dueAt && !helps({ dueAt })) {
    throw meaningless(
      `${dueAt} is no later than the deadline in ${where}, and an extension never shortens one. Give a later time.`,
    );
  }
  if (target && extraAttempts > 0 && !helps({ extraAttempts })) {
    throw meaningless(`There is no attempt limit in ${where}, so extra attempts would change nothing.`);
  }
}
