import type { Exercise } from '@docgrade/contract';
import { describe, expect, it } from 'vitest';
import { canSandbox, exercisesIn, sample, useGrader } from './harness.ts';

const cases: { file: string; exercise: string; answer: string; verdict: string; rule?: string }[] =
  JSON.parse(sample('cases.json'));
const exerciseOf = (file: string, slug: string) =>
  exercisesIn(sample(file), file).find((exercise) => exercise.slug === slug) as Exercise;

const FORMS: Record<string, (starter: string, answer: string) => string> = {
  alone: (_, answer) => answer,
  'after the starter': (starter, answer) => starter + answer,
  'in place of the placeholders': (starter, answer) => starter.replace(/^\w+ = \.\.\.\n/gm, '') + answer,
};

describe.runIf(canSandbox)('the sample cases', () => {
  const { grade, prepare } = useGrader({ DOCGRADE_LIMIT_TIME_SECONDS: '2' });

  describe.each(Object.entries(FORMS))('%s', (_, form) => {
    it.for(cases)(
      '$file, $exercise: $answer is $verdict',
      async ({ file, exercise, answer, verdict, rule }, { skip }) => {
        const found = exerciseOf(file, exercise);
        skip((await prepare(found)).draftReasons.some((reason) => reason.includes('Python 3.12')));
        const result = await grade(found, form(found.starter, answer));
        expect(result.verdict, JSON.stringify(result)).toBe(verdict);
        expect(result.score === 1).toBe(verdict === 'passed');
        if (rule) expect(result.violations.map((violation) => violation.rule)).toContain(rule);
      },
    );
  });

  const exercises = [...new Map(cases.map((one) => [one.file + one.exercise, one])).values()];
  it.each(exercises)(
    'the untouched starter of $exercise in $file earns nothing',
    async ({ file, exercise }) => {
      const found = exerciseOf(file, exercise);
      expect((await grade(found, found.starter)).score).toBe(0);
      expect((await prepare(found)).referenceStatus).toBe(found.reference ? 'passes' : 'none');
    },
  );
});
