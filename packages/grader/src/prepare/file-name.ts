import type { Exercise } from '@docgrade/contract';

/** `module.Class` at the start of an exception's line or of a `repr`. */
const QUALIFIED = /(?:^|<|<class ')([A-Za-z]\w{0,99})\.([A-Z]\w{0,99})\b/gm;

/**
 * The name to run under. A page or a renamed file has lost its own, which the tests may still show in the name
 * of one of the exercise's classes.
 */
export function fileNameFor({ fileName, tests, hidden, starter, tasks }: Exercise): string {
  const examples = [...tests, ...hidden].flatMap((group) => group.examples);
  const expected = examples.map((example) => example.expected).join('');
  if (expected.includes(`${fileName.replace(/\.py$/, '')}.`)) return fileName;
  const code = [starter, ...examples.map(({ source }) => source)].join('\n');
  const prose = tasks.map(({ text }) => text).join('\n');
  const imports = code.split('\n').filter((line) => /^\s*(?:import|from) /.test(line));
  const imported = new Set(imports.join('\n').split(/\W+/));
  const found = [...expected.matchAll(QUALIFIED)].find(
    ([, module = '', name = '']) =>
      !imported.has(module) &&
      !imported.has(name) &&
      (code.includes(`class ${name}`) || prose.includes(`\`${name}`)),
  );
  return found ? `${found[1]}.py` : fileName;
}
