import { parseDoctest } from '../doctest/parse.ts';
import { uncomment } from '../layout/prose.ts';
import type { Docstring } from '../python/docstrings.ts';
import type { Spot } from '../python/line-map.ts';
import { isBareString, readStatements, readTopLevel, type Statement } from '../python/statements.ts';
import { splitString, stringValue } from '../python/string-value.ts';
import { type Token, tokenize } from '../python/tokens.ts';
import { dedent } from '../text/lines.ts';
import { ownerOf, readMarker, type Span } from './spans.ts';

const MAX_REPEATED_LINES = 100;

/** Marked hidden tests, whether examples or `assert` statements, as the text of a docstring. */
export function hiddenDocstring(span: Span, lines: readonly string[], spots: readonly Spot[]): Docstring {
  const name = ownerOf(lines, spots, span.start)?.name ?? '';
  const string = spots[span.start]?.string;
  const body = lines.slice(span.from, span.to);
  return { name, text: string ? fromString(string, span, lines) : fromCode(dedent(body)) };
}

function fromString(string: Token, span: Span, lines: readonly string[]): string {
  const { prefix, quote } = splitString(string.text);
  const evaluate = (part: readonly string[]) =>
    stringValue([{ ...string, text: `${prefix}${quote}${part.join('\n')}\n${quote}` }]) ?? '';
  const body = lines.slice(span.from, span.to).join('\n');
  const own = evaluate([span.to > string.endLine ? body.slice(0, body.lastIndexOf(quote)) : body]);
  const above = lines.slice(Math.max(string.line, span.start - MAX_REPEATED_LINES), span.start);
  const earlier = evaluate(
    above.map((line) => (readMarker(line) ? '' : line.replace(/^(\s*)[rR]?(?:"""|''')/, '$1'))),
  );
  // Hidden examples run on their own, so those that need the docstring's variables repeat the examples above them.
  const bound = new Set(parseDoctest(earlier).examples.flatMap(({ source }) => namesBound(source)));
  const isDependent = parseDoctest(own).examples.some(({ source }) =>
    tokenize(source).some(({ text }) => bound.has(text)),
  );
  return isDependent ? `${earlier}\n${own}` : own;
}

function namesBound(source: string): string[] {
  const tokens = readStatements(source)[0]?.tokens ?? [];
  const keyword = tokens[0]?.text ?? '';
  const isOpen = /^(?:import|from|for|with|if|try|while)$/.test(keyword);
  const end = /^(?:def|class)$/.test(keyword) ? 2 : tokens.findIndex(({ text }) => text === '=');
  const targets = isOpen ? tokenize(source) : tokens.slice(0, Math.max(0, end));
  if (!isOpen && end > 2 && targets[1]?.text === '(') return [];
  return targets.filter(({ kind }) => kind === 'name').map(({ text }) => text);
}

function fromCode(body: readonly string[]): string {
  const statements = readTopLevel(body.join('\n'));
  if (statements.length === 0) return uncomment(body).join('\n');
  if (statements[0]?.tokens[0]?.text === '>') return body.join('\n');
  return statements.map((statement) => asExample(statement, body)).join('\n\n');
}

function asExample(statement: Statement, body: readonly string[]): string {
  const { tokens, start, end } = statement;
  if (isBareString(statement)) return stringValue(tokens) ?? '';
  const words = tokens.map(({ text }) => text);
  if (['print', '%', '!'].includes(words[0] ?? '')) return '';
  // A prompt would echo a call's value, which the statement in a file does not.
  const callee = words.slice(0, Math.max(0, words.indexOf('('))).join(' ');
  const isCall =
    /^\w+(?: \. \w+)*$/.test(callee) &&
    words.at(-1) === ')' &&
    !/assert|^(?:if|for|while|with|del|raise)$/i.test(callee);
  return body
    .slice(start, end)
    .map((line, index) => (index > 0 ? `... ${line}` : `>>> ${isCall ? '_ = ' : ''}${line}`))
    .join('\n');
}
