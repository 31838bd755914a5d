import { tokenizePython } from '@docgrade/exercise';

/** The top-level functions and classes of some code, in order. */
function definedNames(code: string): string[] {
  const tokens = tokenizePython(code);
  return tokens.flatMap(({ text, column }, index) => {
    if (column > 0) return [];
    const at = text === 'async' ? index + 1 : index;
    return ['def', 'class'].includes(tokens[at]?.text ?? '') ? (tokens[at + 1]?.text ?? []) : [];
  });
}

/** All that an exercise defines, in its starter or for the student to write. */
export function definitionsOf({
  starter,
  reference,
}: {
  starter: string;
  reference: string | null;
}): string[] {
  return [...new Set([...definedNames(starter), ...definedNames(reference ?? '')])];
}
