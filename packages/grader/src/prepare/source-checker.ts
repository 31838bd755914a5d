import type { ExampleGroup, Exercise } from '@docgrade/contract';

const CHECKER = 'construct_check';
const USES_CHECKER =
  /^(?:from construct_check import |import construct_check\b|(?:construct_check\.)?check\()/m;

/**
 * OK courses check the source with a module of their own. Their calls were read as rules, so an exercise that
 * comes without that module can be graded without them.
 */
export function withoutMissingChecker(exercise: Exercise): Exercise {
  const importsIt = ({ examples }: ExampleGroup) => examples.some(({ source }) => source.includes(CHECKER));
  const isAttached = exercise.dataFiles.some(({ name }) => name === `${CHECKER}.py`);
  if (isAttached || !exercise.tests.some(importsIt)) return exercise;
  const tests = exercise.tests.map((group) =>
    importsIt(group)
      ? { ...group, examples: group.examples.filter(({ source }) => !USES_CHECKER.test(source)) }
      : group,
  );
  const warning = `\`${CHECKER}.py\` was not imported with it, so the examples that call it are left out. Only the rules that were read from them apply.`;
  return { ...exercise, tests, warnings: [...exercise.warnings, warning] };
}
