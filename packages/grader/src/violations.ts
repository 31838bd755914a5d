import type { Grading, Rule, Violation } from '@docgrade/contract';
import { judgeDerivedCalls } from './data/derived-calls.ts';
import { judgeData } from './data/judge-data.ts';
import type { Examination } from './examine.ts';
import type { Mark } from './marks.ts';
import type { Plan } from './plan.ts';
import type { Program } from './program/program.ts';
import type { QuestionMap } from './questions.ts';
import { checkRules } from './rules/violations.ts';

export interface Findings extends Pick<Grading, 'flags' | 'counterExamples'> {
  violations: Violation[];
}

interface Subject {
  program: Program;
  plan: Plan;
  rules: Rule[];
  questions: QuestionMap;
}

/** An example that inspects the source is a rule. Where a stated rule has found the fault, that one says more. */
function failedInspections(marks: Mark[], stated: Violation[], questions: QuestionMap): Violation[] {
  const failed = marks.filter(
    ({ worth, passed, failures }) => worth === 'rule' && !passed && failures.at(-1)?.kind === 'ran',
  );
  return questions.names.flatMap((question) => {
    const mark = failed.find((one) => one.question === question);
    const isExplained = stated.some((one) => one.question === null || one.question === question);
    if (!mark || isExplained || questions.isUnanswered(question)) return [];
    const which = mark.shown.hidden
      ? ''
      : `: \`${mark.shown.source.trim().replace(/\s+/g, ' ').slice(0, 200)}\``;
    const message = `A check of how your code is written fails${which}. Read again what the task asks you to use or to avoid.`;
    return { rule: 'source-check', line: null, column: null, message, question };
  });
}

/** All that is held against a program beyond its failed checks, and what is only told to staff. */
export function findViolations(
  { program, plan, rules, questions }: Subject,
  seen: Examination,
  marks: Mark[],
): Findings {
  const stated = checkRules(program, rules, plan, questions);
  const onData = judgeData(program, plan, seen);
  const derived = judgeDerivedCalls(seen.derived, program, plan, questions);
  const violations = [
    ...stated,
    ...failedInspections(marks, stated, questions),
    ...onData.violations,
    ...derived.violations,
  ];
  // Code that is to be written again breaks no rule until the student has begun.
  const waiting = plan.rewrites.filter((name) => questions.isUnanswered(name));
  return {
    violations: violations.filter(({ question }) => question === null || !waiting.includes(question)),
    flags: onData.flags,
    counterExamples: derived.counterExamples,
  };
}
