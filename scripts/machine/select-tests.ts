import { createVitest, parseCLI } from 'vitest/node';

/**
 * The arguments for vitest, and the files that it will run with them.
 * @param isFull Whether the slow suites run too where no path or project is named.
 */
export async function selectTests(
  given: string[],
  isFull: boolean,
): Promise<{ args: string[]; files: string[] }> {
  const { filter, options } = parseCLI(['vitest', 'run', ...given]);
  if (!isFull && filter.length === 0 && !options.project)
    return selectTests(['--project=quick', ...given], false);

  const vitest = await createVitest('test', { ...options, watch: false, reporters: [] });
  const specifications = await vitest.getRelevantTestSpecifications(filter).finally(() => vitest.close());
  return { args: ['run', ...given], files: specifications.map(({ moduleId }) => moduleId) };
}
