import {
  type DataFile,
  type Exercise,
  type ExerciseSummary,
  type ExerciseView,
  notFound,
} from '@docgrade/contract';
import type { Seat } from '../courses/seat.ts';
import { bindingTerms } from '../policy/student-terms.ts';
import type { Store } from '../store/store.ts';
import { type Assignment, getAssignment } from './assignments.ts';
import { getVersion } from './versions.ts';

interface StandingRow {
  id: string;
  points: number | null;
  passed: boolean;
  excused: boolean;
  comment: string;
  attempts: number;
}

export async function summarise(
  store: Store,
  seat: Seat,
  assignments: Assignment[],
): Promise<ExerciseSummary[]> {
  const { userId } = seat.actor;
  const rows = await store.db.$queryRaw<StandingRow[]>`
    SELECT e.id, g.points, g."attemptsToPass" IS NOT NULL AS passed, coalesce(o.excused, false) AS excused,
      coalesce(o.comment, '') AS comment,
      (SELECT count(*)::int FROM "Submission" s
       WHERE s."exerciseId" = e.id AND s."userId" = ${userId}::uuid AND s.status <> 'error' AND NOT s.free) AS attempts
    FROM unnest(${assignments.map(({ exercise }) => exercise.id)}::uuid[]) AS e(id)
    LEFT JOIN "Grade" g ON g."exerciseId" = e.id AND g."userId" = ${userId}::uuid
    LEFT JOIN "GradeOverride" o ON o."exerciseId" = e.id AND o."userId" = ${userId}::uuid`;
  const standings = new Map(rows.map(({ id, ...standing }) => [id, standing]));
  return assignments.flatMap(({ exercise, terms, state }) => {
    const standing = standings.get(exercise.id);
    if (!standing) return [];
    const { attemptLimit } = bindingTerms(terms, seat.role);
    const attemptsLeft = attemptLimit === null ? null : Math.max(0, attemptLimit - standing.attempts);
    const { slug, name, chapterSlug: chapter, fileName, difficulty, minutes } = exercise;
    return {
      slug,
      name,
      chapter,
      fileName,
      difficulty,
      minutes,
      state,
      terms,
      standing: { ...standing, attemptsLeft },
    };
  });
}

export async function getExerciseView(store: Store, seat: Seat, slug: string): Promise<ExerciseView> {
  const assignment = await getAssignment(store, seat, slug);
  const [summary] = await summarise(store, seat, [assignment]);
  if (!summary) throw notFound('such exercise');
  const { number, prepared } = await getVersion(store, assignment.exercise);
  // Named one by one: the rest of a prepared exercise is secret.
  const { runtime, tasks, hints, notes, starter, regions, dataFiles } = prepared.exercise;
  return {
    ...summary,
    version: number,
    runtime,
    tasks,
    hints,
    notes,
    starter,
    regions,
    rules: prepared.rules,
    dataFiles: dataFiles.map((file) => file.name),
  };
}

async function getContent(store: Store, seat: Seat, slug: string): Promise<Exercise> {
  const { exercise } = await getAssignment(store, seat, slug);
  return (await getVersion(store, exercise)).prepared.exercise;
}

export async function getStarter(
  store: Store,
  seat: Seat,
  slug: string,
): Promise<Pick<Exercise, 'fileName' | 'starter'>> {
  const { fileName, starter } = await getContent(store, seat, slug);
  return { fileName, starter };
}

export async function getDataFile(store: Store, seat: Seat, slug: string, name: string): Promise<DataFile> {
  const file = (await getContent(store, seat, slug)).dataFiles.find((file) => file.name === name);
  if (!file) throw notFound(`data file "${name}" in this exercise`);
  return file;
}
