import { bracketStep, PYTHON_INDENT_LIMIT, readStatements, type Statement } from './statements.ts';
import { stringValue } from './string-value.ts';
import type { Token } from './tokens.ts';

export interface Docstring {
  /** Empty for the module, else the dotted name of the function or class. */
  name: string;
  text: string;
}

interface Definition {
  docstring: string | null;
  members: Map<string, Definition>;
}

interface Scope {
  indent: number;
  className: string;
  /** Null inside a function or the `__main__` guard, where `doctest` does not look. */
  members: Map<string, Definition> | null;
}

/** The docstrings that `doctest.DocTestFinder` would find on importing the source, in its order. */
export function findDocstrings(source: string): Docstring[] {
  const statements = readStatements(source);
  const module: Definition = { docstring: stringValue(statements[0]?.tokens ?? []), members: new Map() };
  const outermost: Scope = { indent: -1, className: '', members: module.members };
  const scopes: Scope[] = [];
  let isAccessor = false;
  for (const [index, statement] of statements.entries()) {
    while ((scopes.at(-1)?.indent ?? -1) >= statement.indent) scopes.pop();
    const { members, className } = scopes.at(-1) ?? outermost;
    const words = statement.tokens.slice(0, 4).map(({ text }) => text);
    const [keyword, name = '', operator] = words[0] === 'async' ? words.slice(1) : words;
    if (keyword === 'def' || keyword === 'class') {
      const definition: Definition = {
        docstring: docstringOf(statement, statements[index + 1]),
        members: new Map(),
      };
      // A property keeps its getter's docstring.
      if (!isAccessor) members?.set(mangle(name, className), definition);
      scopes.push({
        indent: statement.indent,
        className: name,
        members: keyword === 'class' && scopes.length < PYTHON_INDENT_LIMIT ? definition.members : null,
      });
    } else if (keyword === 'if' && name === '__name__' && operator === '==') {
      scopes.push({ indent: statement.indent, className, members: null });
    }
    isAccessor = keyword === '@' && (isAccessor || words[3] === 'setter' || words[3] === 'deleter');
  }
  return flatten('', module).sort((a, b) => (a.name < b.name ? -1 : 1));
}

function docstringOf(header: Statement, next: Statement | undefined): string | null {
  const body = inlineBody(header.tokens);
  if (body.length > 0) return stringValue(body);
  return next && next.indent > header.indent ? stringValue(next.tokens) : null;
}

function inlineBody(tokens: readonly Token[]): Token[] {
  let depth = 0;
  const colon = tokens.findIndex((token) => {
    depth += bracketStep(token);
    return depth === 0 && token.text === ':';
  });
  return colon < 0 ? [] : tokens.slice(colon + 1);
}

function mangle(name: string, className: string): string {
  const owner = className.replace(/^_+/, '');
  return owner && name.startsWith('__') && !name.endsWith('__') ? `_${owner}${name}` : name;
}

function flatten(name: string, { docstring, members }: Definition): Docstring[] {
  const inner = [...members].flatMap(([member, definition]) =>
    flatten(name ? `${name}.${member}` : member, definition),
  );
  return docstring === null ? inner : [{ name, text: docstring }, ...inner];
}
