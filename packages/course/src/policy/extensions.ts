import { type Extension, type NewExtension, notFound, type Page } from '@docgrade/contract';
import { audit } from '../audit/audit.ts';
import type { Seat } from '../courses/seat.ts';
import type { Prisma } from '../generated/client.ts';
import { getStudent } from '../grades/participant.ts';
import { countStudentGrades, recomputeGrades } from '../grades/recompute.ts';
import { selectExercises } from '../material/exercise-rows.ts';
import { lockCourse } from '../store/locks.ts';
import { wholeList } from '../store/page.ts';
import { type Store, type Transaction, transact } from '../store/store.ts';
import { checkExtension, meaningless } from './check-extension.ts';
import { count } from './explain.ts';
import { getTarget } from './target.ts';

const WITH_NAMES = {
  user: { select: { name: true } },
  chapter: { select: { slug: true } },
  exercise: { select: { slug: true } },
} as const;

type ExtensionRow = Prisma.ExtensionGetPayload<{ include: typeof WITH_NAMES }>;

function describe(row: ExtensionRow): Extension {
  const { id, userId, user, section, dueAt, extraDays, extraAttempts, reason } = row;
  return {
    id,
    student: userId && user ? { userId, name: user.name } : null,
    section,
    chapter: row.chapter?.slug ?? null,
    exercise: row.exercise?.slug ?? null,
    dueAt,
    extraDays,
    extraAttempts,
    reason,
    createdAt: row.createdAt.toISOString(),
  };
}

function inWords({
  student,
  section,
  chapter,
  exercise,
  dueAt,
  extraDays,
  extraAttempts,
}: Extension): string {
  const who = student?.name ?? (section ? `section ${section}` : 'every student');
  const gifts = [
    dueAt && `due ${dueAt}`,
    extraDays && count(extraDays, 'extra day'),
    extraAttempts && count(extraAttempts, 'extra attempt'),
  ];
  return `${who} in ${exercise ?? chapter ?? 'the whole term'}: ${gifts.filter(Boolean).join(', ')}`;
}

async function settle(
  tx: Transaction,
  seat: Seat,
  row: ExtensionRow,
  verb: 'granted' | 'removed',
): Promise<Extension> {
  const extension = describe(row);
  const userId = row.userId ?? undefined;
  const target = { chapterId: row.chapterId ?? undefined, exerciseId: row.exerciseId ?? undefined };
  const changes = await recomputeGrades(tx, { ...target, courseId: row.courseId, userId }, 'policy');
  const [before, after] = verb === 'granted' ? [null, extension] : [extension, null];
  await audit(tx, seat, {
    action: `extension.${verb}`,
    summary: `${verb === 'granted' ? 'Granted an' : 'Took back the'} extension for ${inWords(extension)}`,
    userId,
    details: { before, after, gradesChanged: countStudentGrades(changes) },
  });
  return extension;
}

export async function listExtensions(store: Store, seat: Seat): Promise<Page<Extension>> {
  const where = { courseId: seat.course.id };
  const rows = await store.db.extension.findMany({ where, include: WITH_NAMES, orderBy: { id: 'desc' } });
  return wholeList(rows.map(describe));
}

export function createExtension(store: Store, seat: Seat, wanted: NewExtension): Promise<Extension> {
  const courseId = seat.course.id;
  const { chapter: _chapter, exercise: _exercise, ...fields } = wanted;
  const { userId, section } = wanted;
  return transact(store, async (tx) => {
    await lockCourse(tx, courseId);
    const target = await getTarget(tx, courseId, wanted);
    checkExtension(wanted, await selectExercises(tx, target));
    if (userId) await getStudent(tx, seat, userId);
    if (section && !(await tx.db.membership.count({ where: { courseId, section, role: 'student' } }))) {
      throw meaningless(`No student is in a section "${section}". Check its spelling against the roster.`);
    }
    const data = { ...fields, ...target, createdAt: tx.now() };
    return settle(tx, seat, await tx.db.extension.create({ data, include: WITH_NAMES }), 'granted');
  });
}

export function removeExtension(store: Store, seat: Seat, id: string): Promise<void> {
  const courseId = seat.course.id;
  return transact(store, async (tx) => {
    await lockCourse(tx, courseId);
    const row = await tx.db.extension.findFirst({ where: { id, courseId }, include: WITH_NAMES });
    if (!row) throw notFound('such extension in this course');
    await tx.db.extension.deleteMany({ where: { id } });
    await settle(tx, seat, row, 'removed');
  });
}
