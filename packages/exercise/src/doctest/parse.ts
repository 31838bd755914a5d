import { type DoctestFlag, doctestFlagSchema, type Example } from '@docgrade/contract';
import { excerpt, expandTabs } from '../text/lines.ts';

const PROMPT = /^( *)>>>/;
const CONTINUATION = /^ *\.\.\./;
const TRACEBACK = /^Traceback \((?:most recent call last|innermost last)\):\s*$/;
const REPORTING_FLAG = /^(?:REPORT_(?:UDIFF|CDIFF|NDIFF|ONLY_FIRST_FAILURE)|FAIL_FAST)$/;

export interface ParsedDoctest {
  examples: Example[];
  /** What CPython's parser would refuse the whole docstring for. The examples are read as they were surely meant. */
  problems: string[];
}

/**
 * Reads an evaluated docstring as `doctest.DocTestParser` does.
 * @param defaults The flags that hold where no directive says otherwise.
 */
export function parseDoctest(docstring: string, defaults: readonly DoctestFlag[] = []): ParsedDoctest {
  const lines = docstring.split('\n').map(expandTabs);
  const parsed: ParsedDoctest = { examples: [], problems: [] };
  const runFrom = (start: number, holds: (line: string) => boolean): string[] => {
    let end = start;
    while (end < lines.length && holds(lines[end] ?? '')) end++;
    return lines.slice(start, end);
  };
  for (let index = 0; index < lines.length; index++) {
    const first = lines[index] ?? '';
    const margin = PROMPT.exec(first)?.[1];
    if (margin === undefined) continue;
    const code = [first, ...runFrom(index + 1, (line) => CONTINUATION.test(line))];
    const output = runFrom(index + code.length, (line) => !/^ *$/.test(line) && !PROMPT.test(line));
    index += code.length + output.length - 1;
    addExample(parsed, code, output, margin, defaults);
  }
  return parsed;
}

function addExample(
  parsed: ParsedDoctest,
  code: string[],
  output: string[],
  margin: string,
  defaults: readonly DoctestFlag[],
): void {
  const complain = (fault: string) => parsed.problems.push(`"${excerpt(code[0] ?? '')}" ${fault}`);
  if (code.some((line) => /^ *(?:>>>|\.\.\.)[^ ]/.test(line))) complain('lacks a space after its prompt');
  if (
    code.slice(1).some((line) => !line.startsWith(`${margin}.`)) ||
    output.some((line) => !line.startsWith(margin))
  ) {
    complain('is not indented like the lines below it');
  }
  const source = code.map((line) => line.replace(/^ *(?:>>>|\.\.\.) ?/, '')).join('\n');
  const flags = readDirectives(source, defaults, complain);
  if (/^ *(?:#[^\n]*)?\n?$/.test(source)) return;
  const expected = output.map(
    (line) => `${line.startsWith(margin) ? line.slice(margin.length) : line.trimStart()}\n`,
  );
  const message = expected.findIndex((line, index) => index > 0 && /^[\p{L}\p{N}_]/u.test(line));
  parsed.examples.push({
    source: source.endsWith('\n') ? source : `${source}\n`,
    expected: expected.join(''),
    expectedException:
      TRACEBACK.test(expected[0] ?? '') && message > 0 ? expected.slice(message).join('') : null,
    flags,
  });
}

function readDirectives(
  source: string,
  defaults: readonly DoctestFlag[],
  complain: (fault: string) => void,
): DoctestFlag[] {
  const flags = new Set(defaults);
  for (const line of source.split('\n')) {
    // A directive runs to the end of its line and holds no quote, which keeps it apart from strings.
    const tail = line.slice(Math.max(line.lastIndexOf("'"), line.lastIndexOf('"')) + 1);
    for (const option of /#\s*doctest:(.*)/s.exec(tail)?.[1]?.match(/[^\s,]+/g) ?? []) {
      const flag = doctestFlagSchema.safeParse(option.slice(1)).data;
      if (flag && option.startsWith('+')) flags.add(flag);
      else if (flag && option.startsWith('-')) flags.delete(flag);
      else if (!/^[+-]/.test(option) || !REPORTING_FLAG.test(option.slice(1))) {
        complain(`has the unknown directive "${excerpt(option)}"`);
      }
    }
  }
  return doctestFlagSchema.options.filter((flag) => flags.has(flag));
}
