import type { Region } from '@docgrade/contract';
import { isBareString, readStatements } from '../python/statements.ts';
import { isBlank } from '../text/lines.ts';
import { isCode } from './layout.ts';
import { linesOf, type Section } from './sections.ts';

type Line = { text: string; kind: Region['kind'] };

/** The file that the student starts from, and what each of its lines is. */
export function buildStarter(shown: readonly Section[]): { starter: string; regions: Region[] } {
  const all = shown.flatMap(labelLines);
  const lines = all.slice(
    all.findIndex(({ text }) => !isBlank(text)),
    all.findLastIndex(({ text }) => !isBlank(text)) + 1,
  );
  const regions: Region[] = [];
  for (const [index, { kind }] of lines.entries()) {
    const last = regions.at(-1);
    if (last?.kind === kind) last.endLine = index + 1;
    else regions.push({ kind, startLine: index + 1, endLine: index + 1 });
  }
  return { starter: lines.map(({ text }) => `${text}\n`).join(''), regions };
}

function labelLines(section: Section): Line[] {
  const lines = linesOf(section);
  const label = (texts: string[], kind: Line['kind']) => texts.map((text) => ({ text, kind }));
  if (section.role === 'answer' || section.role === 'data') return label(lines, section.role);
  const [first] = readStatements(lines.join('\n'));
  if (section.role === 'tests') {
    // Prompts outside a string are not Python, and the starter has to run.
    const isUnquoted = first?.tokens[0]?.text === '>';
    return label(
      isUnquoted ? lines.map((line) => (isBlank(line) || line.startsWith('#') ? line : `# ${line}`)) : lines,
      'tests',
    );
  }
  if (!isCode(section) || !first) return label(lines, 'text');
  if (!isBareString(first)) return label(lines, 'given');
  const docstring = lines.slice(0, first.end);
  const kind = docstring.some((line) => line.includes('>>>')) ? 'tests' : 'text';
  return [...label(docstring, kind), ...label(lines.slice(first.end), 'given')];
}
