import { type Authoring, exerciseSchema, InputError, type Rule } from '@docgrade/contract';
import { parseRuleName, readReference } from '@docgrade/exercise';
import type { Seat } from '../accounts/seat.ts';
import { audit } from '../audit/audit.ts';
import { getExerciseRow } from '../exercises/exercise-rows.ts';
import {
  type Edits,
  editsSchema,
  getVersion,
  type Preparer,
  prepareVersion,
  versionData,
} from '../exercises/versions.ts';
import { callWorker, finishTask, type TakenTask } from '../jobs/tasks.ts';
import { lockCourse } from '../store/locks.ts';
import type { Wait } from '../store/signals.ts';
import { type Store, transact } from '../store/store.ts';

export async function getAuthoring(store: Store, seat: Seat, slug: string): Promise<Authoring> {
  const exercise = await getExerciseRow(store, seat.course.id, slug);
  const { number, prepared } = await getVersion(store, exercise);
  const stored = await store.db.exercise.findUniqueOrThrow({
    where: { id: exercise.id },
    select: {
      edits: true,
      versions: { select: { number: true, createdAt: true }, orderBy: { number: 'desc' } },
    },
  });
  const edits = editsSchema.parse(stored.edits);
  const { rules, warnings, draftReasons, referenceStatus } = prepared;
  const { unenforced, reference, hidden, variants } = prepared.exercise;
  return {
    version: number,
    versions: stored.versions.map(({ number, createdAt }) => ({
      number,
      createdAt: createdAt.toISOString(),
    })),
    rules,
    rulesEdited: edits.rules !== undefined,
    unenforced,
    warnings,
    draftReasons,
    reference,
    referenceEdited: edits.reference !== undefined,
    referenceStatus,
    hidden,
    variants,
  };
}

/** Turns what staff typed into rules. @throws InputError for a word outside the vocabulary or a contradiction. */
export function staffRules(
  typed: { kind: Rule['kind']; rule: string; source?: string | undefined }[],
): Rule[] {
  const rules = new Map<string, Rule>();
  for (const { kind, rule: word, source } of typed) {
    const rule = parseRuleName(word);
    if (rule === null) {
      throw new InputError(
        'unknown-rule',
        `"${word}" is not a rule. Write a construct such as slice, or a name such as max(), .sort(), @property or import math.`,
      );
    }
    if ((rules.get(rule)?.kind ?? kind) !== kind) {
      throw new InputError('contradictory-rules', `"${rule}" cannot be both forbidden and required.`);
    }
    rules.set(rule, {
      kind,
      rule,
      source: source ?? `${kind === 'forbid' ? 'Do not use' : 'Use'} ${rule}`,
      origin: 'staff',
      scope: null,
    });
  }
  return [...rules.values()];
}

export async function reviseExercise(
  store: Store,
  seat: Seat,
  slug: string,
  change: Pick<TakenTask<'revise'>, 'rules' | 'reference'>,
  wait: Wait,
): Promise<Authoring> {
  const { id } = await getExerciseRow(store, seat.course.id, slug);
  await callWorker(store, seat.actor.userId, { kind: 'revise', exerciseId: id, ...change }, wait);
  return getAuthoring(store, seat, slug);
}

/** The worker's half of `reviseExercise`. */
export async function runRevision(
  store: Store,
  task: TakenTask<'revise'>,
  preparer: Preparer,
): Promise<void> {
  const stored = await store.db.exercise.findUniqueOrThrow({ where: { id: task.exerciseId } });
  const source = exerciseSchema.parse(JSON.parse(stored.source));
  const reference = task.reference && readReference(task.reference, source.starter);
  const before = editsSchema.parse(stored.edits);
  const edits: Edits = {
    rules: task.rules === undefined ? before.rules : (task.rules ?? undefined),
    reference: reference === undefined ? before.reference : (reference ?? undefined),
  };
  const next = await prepareVersion(preparer, source, edits, await getVersion(store, stored));
  await transact(store, async (tx) => {
    await lockCourse(tx, stored.courseId);
    await finishTask(tx, task.claim, { output: next.number });
    // If another version came first this finds no row and throws, and the task is done again from the new one.
    await tx.db.exercise.update({
      where: { id: stored.id, version: stored.version },
      data: { edits, ...versionData(next) },
      select: { id: true },
    });
    if (!next.isNew) return;
    await audit(
      tx,
      { actor: task, course: { id: stored.courseId } },
      {
        action: 'exercise.revised',
        summary: `Changed the ${task.rules === undefined ? 'reference' : 'rules'} of ${stored.name}`,
        details: { exercise: stored.slug, version: next.number, rules: next.prepared.rules },
      },
    );
  });
}
