import { distance } from 'fastest-levenshtein';
import type { Program } from '../program/program.ts';
import { namesBound } from '../python/bindings.ts';
import { BUILTINS } from '../python/builtins.ts';
import { isEllipsis, isPlaceholder } from '../python/literal.ts';
import { asAssignment, child, descendants, FUNCTIONS, type Node, textOf } from '../python/tree.ts';

const isPrint = (node: Node | undefined) =>
  node?.type === 'Call' && textOf(child(node, 'func'), 'id') === 'print';

function similar(name: string, candidates: Iterable<string>): string | undefined {
  const allowed = name.length > 4 ? 2 : name.length > 2 ? 1 : 0;
  const letters = (word: string) => [...word].sort().join('');
  return [...candidates].find((other) => {
    const edits = distance(other.toLowerCase(), name.toLowerCase());
    // Two letters that change places are one slip, and count as two edits.
    const isSwap = allowed > 0 && edits === 2 && letters(other) === letters(name);
    return other !== name && (edits <= allowed || isSwap);
  });
}

/** Hints that come from what the file defines. */
export class CodeHints {
  /** The last top-level statement that binds each name. */
  readonly #definitions: Map<string, Node>;
  readonly prints: boolean;

  constructor(
    private readonly program: Program,
    private readonly testedNames: string[],
  ) {
    this.#definitions = new Map(
      program.body.flatMap((statement) => namesBound(statement).map((name) => [name, statement] as const)),
    );
    this.prints = descendants(program.tree).some(isPrint);
  }

  /** For an error's last lines. */
  forError(text: string): string | null {
    if (text.startsWith('EOFError')) {
      return '`input()` has nothing to read here, because nobody types while the tests run. Use the given data or the parameters instead.';
    }
    if (/\bellipsis\b/.test(text.slice(0, 500)))
      return 'A `...` placeholder is still in the code. Replace it with your own value.';
    const name = /^NameError: name '(\w{1,100})' is not defined/.exec(text)?.[1];
    if (!name) return null;
    if (this.testedNames.includes(name) && !this.#definitions.has(name)) {
      return (
        this.#misspelling(name) ??
        this.#guarded(name) ??
        `The tests look for \`${name}\`. Define it under exactly that name, without indentation.`
      );
    }
    const near = similar(name, [...this.#definitions.keys(), ...BUILTINS]);
    return near ? `\`${name}\` is not defined. Did you mean \`${near}\`?` : this.#guarded(name);
  }

  /** For the names that a failed example mentions. */
  forNames(source: string, expected: string): string | null {
    for (const name of new Set(source.replace(/'[^'\n]*'|"[^"\n]*"/g, '').match(/[\p{L}_][\p{L}\d_]*/gu))) {
      const statement = this.#definitions.get(name);
      const hint = statement && this.#forDefinition(name, statement, expected);
      if (hint) return hint;
    }
    return null;
  }

  #forDefinition(name: string, statement: Node, expected: string): string | null {
    const value = asAssignment(statement)?.value;
    const isFunction = FUNCTIONS.includes(statement.type);
    if (isEllipsis(value) || (isFunction && isPlaceholder(statement))) {
      const isOverwritten = this.program.body.some(
        (other) => other !== statement && this.program.own.has(other) && namesBound(other).includes(name),
      );
      if (isOverwritten)
        return `The placeholder for \`${name}\` comes after your answer and replaces it. Delete the placeholder.`;
      const printed = this.prints && value ? ' Printing a value does not store it.' : '';
      return (
        this.#misspelling(name) ??
        `\`${name}\` still holds the placeholder. Replace it with your own code.${printed}`
      );
    }
    if (isPrint(value))
      return `\`print()\` shows a value and gives back \`None\`. Assign the value itself to \`${name}\`.`;
    return this.#guarded(name) ?? (isFunction ? this.#missingReturn(name, statement, expected) : null);
  }

  #missingReturn(name: string, definition: Node, expected: string): string | null {
    const nodes = descendants(definition);
    const gives = (node: Node) =>
      node.type.startsWith('Yield') ||
      (node.type === 'Return' && node.value && !isPrint(child(node, 'value')));
    if (nodes.some(gives) || expected.startsWith('Traceback')) return null;
    if (!nodes.some(isPrint))
      return expected === '' ? null : `\`${name}\` returns nothing. Give its result back with \`return\`.`;
    // Text without quotes or brackets is what a task that asks for printing expects.
    const expectsValue = /^(?:['"[({]|True$|False$|-?[\d.]+$|$)/.test(expected.trimEnd());
    return expectsValue
      ? `\`${name}\` prints its result instead of returning it. Use \`return\`, not \`print()\`.`
      : null;
  }

  #misspelling(name: string): string | null {
    const own = [...this.#definitions].filter(
      ([other, statement]) => this.program.own.has(statement) && !this.testedNames.includes(other),
    );
    const near = similar(
      name,
      own.map(([other]) => other),
    );
    return near ? `You defined \`${near}\`, but the tests look for \`${name}\`. Check the spelling.` : null;
  }

  #guarded(name: string): string | null {
    const test = child(this.#definitions.get(name), 'test');
    return textOf(child(test, 'left'), 'id') === '__name__'
      ? `\`${name}\` is set under \`if __name__ == '__main__':\`, which does not run when the tests import your file. Move it out.`
      : null;
  }
}
