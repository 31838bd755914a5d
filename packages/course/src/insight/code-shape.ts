import { tokenizePython } from '@docgrade/exercise';

const KEYWORDS = new Set(
  `False None True and as assert async await break class continue def del elif else except finally for from global if
  import in is lambda nonlocal not or pass raise return try while with yield`.split(/\s+/),
);

export interface ShapeToken {
  text: string;
  /** From 1. */
  line: number;
}

/** The student's own code with what a copier changes taken out: names, strings, comments, docstrings and layout. */
export function codeShape(code: string, ownLines: number[]): ShapeToken[] {
  const own = new Set(ownLines);
  return tokenizePython(code).flatMap(({ kind, text, line }, index, all) => {
    const standsAlone = [all[index - 1], all[index + 1]].every((next) => !next || next.kind === 'newline');
    if (kind === 'newline' || !own.has(line + 1) || (kind === 'string' && standsAlone)) return [];
    const isFree = kind === 'string' || (kind === 'name' && !KEYWORDS.has(text));
    return { text: isFree ? `<${kind}>` : text, line: line + 1 };
  });
}
