import type { Check } from '../doctest/suite.ts';
import { type Outcome, raisedBy } from '../runner/outcome.ts';
import type { ParseFailure } from '../runner/protocol.ts';

const HOW_TO_ADD = 'name it in DOCGRADE_RUNTIMES, and put `Runtime: NAME` among the metadata.';

/** Syntax that an older Python cannot read, with the minor version that brought it. */
const NEWER_SYNTAX: [pattern: RegExp, minor: number][] = [
  [/(?<![\w'"])[tT][rR]?['"]/, 14],
  [/^\s*type\s+\w+\s*[=[]|^\s*(?:async\s+)?(?:def|class)\s+\w+\[/, 12],
  [/\bf(['"])[^'"]*\{[^}]*(?:\1|\\)/, 12],
  [/^\s*except\s*\*/, 11],
  [/^\s*(?:match|case)\b.*:/, 10],
];

const needsPython = (wanted: string, version: string) =>
  `It needs ${wanted}, and its runtime has Python ${version}. Install a newer Python (DOCGRADE_PYTHON or DOCGRADE_IMAGE), or ${HOW_TO_ADD}`;

export function syntaxNeed(source: string, failure: ParseFailure | null, version: string): string[] {
  if (failure?.kind !== 'syntax-error' || failure.line === null) return [];
  const line = (source.split('\n')[failure.line - 1] ?? '').slice(0, 500);
  const minor = Number(version.split('.')[1]);
  const needed = NEWER_SYNTAX.find(([pattern, since]) => since > minor && pattern.test(line));
  return needed ? [needsPython(`the syntax of Python 3.${needed[1]} (\`${line.trim()}\`)`, version)] : [];
}

/** What the runtime lacks, as loading a file and running the checks showed it. */
export function runNeeds(load: Outcome, checks: Check[], version: string): string[] {
  const failed = checks.filter(({ passed }) => !passed);
  const imports = [load, ...failed.map(({ outcome }) => outcome)].flatMap((outcome) => {
    const text = raisedBy(outcome)?.text ?? '';
    const module = /^ModuleNotFoundError: No module named '([^']+)'/.exec(text)?.[1];
    if (module) {
      return [
        `It needs the module \`${module}\`, which its runtime lacks. Make a runtime that has it, ${HOW_TO_ADD}`,
      ];
    }
    const [, name, from] = /^ImportError: cannot import name '(\w+)' from '([\w.]+)'/.exec(text) ?? [];
    return name ? [needsPython(`a Python that has \`${from}.${name}\``, version)] : [];
  });
  const versions = failed.flatMap(({ example, outcome }) => {
    const [asserted, major, minor] =
      /\bversion_info(?:[^(\n]*\(\s*(\d+),\s*(\d+))?/.exec(example.source) ?? [];
    if (!asserted || outcome.kind !== 'ran') return [];
    return [needsPython(major ? `Python ${major}.${minor}` : 'another version of Python', version)];
  });
  return [...versions, ...imports];
}

export function runtimeNeed(name: string): string {
  return `It asks for the runtime "${name}", which is not set up. Add \`${name}=IMAGE_OR_INTERPRETER\` to DOCGRADE_RUNTIMES, and import again.`;
}
