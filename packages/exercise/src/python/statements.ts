import { type Token, tokenize } from './tokens.ts';

/** One logical line: what Python reads up to a line break outside brackets and strings. */
export interface Statement {
  tokens: Token[];
  indent: number;
  /** The first line, counted from 0, and the line after the last. */
  start: number;
  end: number;
}

export const PYTHON_INDENT_LIMIT = 100;

export function bracketStep({ kind, text }: Token): number {
  if (kind !== 'operator') return 0;
  return '([{'.includes(text) ? 1 : ')]}'.includes(text) ? -1 : 0;
}

export function readStatements(source: string): Statement[] {
  const statements: Statement[] = [];
  let current: Statement | null = null;
  let depth = 0;
  for (const token of tokenize(source)) {
    if (token.kind === 'newline') {
      if (depth === 0) current = null;
      continue;
    }
    if (!current) {
      current = { tokens: [], indent: token.column, start: token.line, end: 0 };
      statements.push(current);
    }
    current.tokens.push(token);
    current.end = token.endLine + 1;
    depth = Math.max(0, depth + bracketStep(token));
  }
  return statements;
}

/** Top-level statements, each with its decorators, its block and its `else` or `except` clauses. */
export function readTopLevel(source: string): Statement[] {
  const merged: Statement[] = [];
  let decorated = false;
  for (const statement of readStatements(source)) {
    const first = statement.tokens[0]?.text ?? '';
    const last = merged.at(-1);
    if (
      last &&
      (decorated || statement.indent > 0 || ['else', 'elif', 'except', 'finally'].includes(first))
    ) {
      for (const token of statement.tokens) last.tokens.push(token);
      last.end = statement.end;
    } else merged.push(statement);
    decorated = first === '@';
  }
  return merged;
}

export const isBareString = ({ tokens }: Statement): boolean => tokens.every(({ kind }) => kind === 'string');

/** A statement's text, whatever its spacing and comments. */
export const spelling = ({ tokens }: Statement): string => tokens.map(({ text }) => text).join(' ');
