import { endpoints, type NewExtension, type Override, type PolicyOverrides } from '@docgrade/contract';
import type { z } from 'zod';
import type { Caller } from '../../support/caller.ts';
import { FERRY, openClassroom, sample } from '../../support/classroom.ts';
import type { Stack } from '../../support/stack.ts';

/** The sample exercise under other names, as one chapter's file. */
export function chapterOf(...names: string[]): string {
  return names.map((name) => sample('cells.py').replace('Ferry Last Stop', name)).join('\n\n');
}

export type GradeRoom = Awaited<ReturnType<typeof openGradeRoom>>;

/** A classroom with a student, and the instructor's calls in short. */
export async function openGradeRoom(stack: Stack, files?: Record<string, string>) {
  const room = await openClassroom(stack, files);
  const { course, chapter, instructor } = room;
  const { call } = instructor;
  const grade = ({ userId }: Caller, slug = FERRY.slug) =>
    call(endpoints.getGrade, { params: { course, slug, userId } });
  const gradebook = (query = {}) => call(endpoints.getGradebook, { params: { course }, query });
  const waitForRegrade = (regradeId: string) =>
    call(endpoints.getRegrade, { params: { course, regradeId }, query: { wait: 90 } });
  const startRegrade = (body: z.input<typeof endpoints.startRegrade.body> = {}) =>
    call(endpoints.startRegrade, { params: { course }, body });

  return {
    ...room,
    student: await room.join(),
    grade,
    gradebook,
    startRegrade,
    waitForRegrade,
    /** From the gradebook, which reads the stored grade. */
    async points({ userId }: Caller, slug = FERRY.slug) {
      return (await gradebook()).rows.find((row) => row.userId === userId)?.scores[slug];
    },
    setPolicy: (body: PolicyOverrides, slug = chapter) =>
      call(endpoints.setChapterPolicy, { params: { course, chapter: slug }, body }),
    setExercisePolicy: (body: PolicyOverrides, slug = FERRY.slug) =>
      call(endpoints.setExercisePolicy, { params: { course, slug }, body }),
    extend: (body: Partial<NewExtension>) => call(endpoints.createExtension, { params: { course }, body }),
    override: ({ userId }: Caller, body: Partial<Override>, slug = FERRY.slug) =>
      call(endpoints.setOverride, { params: { course, slug, userId }, body }),
    audit: async (query = {}) => (await call(endpoints.listAudit, { params: { course }, query })).items,
    /** Makes a new version that forbids just these. */
    forbid: (...rules: string[]) =>
      call(endpoints.setRules, {
        params: { course, slug: FERRY.slug },
        body: { rules: rules.map((rule) => ({ kind: 'forbid' as const, rule })) },
      }),
    regrade: async (body?: Parameters<typeof startRegrade>[0]) =>
      waitForRegrade((await startRegrade(body)).id),
    apply: (regradeId: string) => call(endpoints.applyRegrade, { params: { course, regradeId } }),
    discard: (regradeId: string) => call(endpoints.discardRegrade, { params: { course, regradeId } }),
  };
}
