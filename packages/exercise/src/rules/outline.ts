import { isBareString, readStatements, type Statement } from '../python/statements.ts';

/** What a rule can bind: a top-level function or class, or a method of such a class. */
export interface Definition {
  /** A method's is dotted. */
  name: string;
  /** The first line, with decorators, and the line after the last. Counted from 0. */
  start: number;
  end: number;
  /** Whether it holds a place for the student's code. */
  isOpen: boolean;
  methods: Definition[];
}

const PLACEHOLDER =
  /^\s*(?:pass\b|raise NotImplemented|(?:\w+ = |return )?\.\.\.)|_{4}|\b(?:todo|fixme|your (?:code|solution|answer)|(?:code|solution) (?:goes )?here|begin (?:problem|solution))\b/i;
const DUMMY = /^return(?:None|True|False|-?[01]|''|""|\[\]|\{\})?$/;

export function readOutline(starter: string): Definition[] {
  const lines = starter.split('\n');
  return definitionsIn(readStatements(starter), 0, '', lines);
}

function definitionsIn(
  statements: readonly Statement[],
  indent: number,
  owner: string,
  lines: readonly string[],
): Definition[] {
  const blocks: { start: number; header: Statement; body: Statement[] }[] = [];
  let decorated: number | null = null;
  for (const statement of statements) {
    if (statement.indent > indent) blocks.at(-1)?.body.push(statement);
    else if (statement.tokens[0]?.text === '@') decorated ??= statement.start;
    else {
      blocks.push({ start: decorated ?? statement.start, header: statement, body: [] });
      decorated = null;
    }
  }
  return blocks.flatMap(({ start, header, body }) => {
    const [keyword, name] = header.tokens.map(({ text }) => text).filter((word) => word !== 'async');
    if (!name || (keyword !== 'def' && keyword !== 'class')) return [];
    const end = withTrailingComments((body.at(-1) ?? header).end, indent, lines);
    const methods =
      keyword === 'class' && owner === '' ? definitionsIn(body, body[0]?.indent ?? 0, `${name}.`, lines) : [];
    const code = body.filter((statement) => !isBareString(statement));
    const isOpen =
      code.every(({ tokens }) => DUMMY.test(tokens.map(({ text }) => text).join(''))) ||
      methods.some((method) => method.isOpen) ||
      lines
        .slice(header.end, end)
        .some((line, index, all) => PLACEHOLDER.test(line) && !isOutput(all, index));
    return [{ name: owner + name, start, end, isOpen, methods }];
  });
}

/** In a docstring, `...` continues an example or stands for a traceback. */
const isOutput = (lines: readonly string[], index: number): boolean =>
  /^\s*\.\.\./.test(lines[index] ?? '') && /^\s*(?:>>>|\.\.\.|Traceback)/.test(lines[index - 1] ?? '');

function withTrailingComments(end: number, indent: number, lines: readonly string[]): number {
  let last = end;
  for (let at = end; at < lines.length; at++) {
    const column = (lines[at] ?? '').search(/\S/);
    if (column < 0) continue;
    if (column <= indent) break;
    last = at + 1;
  }
  return last;
}

/** The definitions that the student works on. Where none shows a place for that, it may be any. */
export function openOnes(definitions: readonly Definition[]): readonly Definition[] {
  const open = definitions.filter(({ isOpen }) => isOpen);
  return open.length > 0 ? open : definitions;
}
