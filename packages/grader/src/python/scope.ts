import { type Binding, bindingsOf } from './bindings.ts';
import {
  allChildren,
  COMPREHENSIONS,
  child,
  children,
  descendants,
  FUNCTIONS,
  type Node,
  type Span,
  textOf,
  textsOf,
} from './tree.ts';

interface Entry extends Binding {
  /** The name has its new value from here on. */
  effective: Span | undefined;
}

/** Of one name. It keeps a file of thousands of assignments from taking quadratic time. */
const MAX_BINDINGS = 32;

const endsBefore = (first: Span | undefined, second: Span | undefined) =>
  !first || !second || first[2] < second[0] || (first[2] === second[0] && first[3] <= second[1]);

/** Python's rules for what a name refers to, as far as they can be told without running the code. */
export class Scope {
  readonly #entries = new Map<string, Entry[]>();
  readonly #globals: string[] = [];

  constructor(
    readonly node: Node,
    readonly parent: Scope | null,
  ) {
    const parameters = child(node, 'args');
    for (const parameter of parameters ? allChildren(parameters) : []) {
      if (parameter.type === 'arg')
        this.#add({ name: textOf(parameter, 'arg'), node: parameter, imported: null });
    }
    for (const loop of children(node, 'generators')) {
      for (const binding of children(loop, 'target').flatMap(bindingsOf)) this.#add(binding);
    }
    for (const statement of children(node, 'body')) this.#addStatement(statement);
    if (!parent) this.#addDeclaredGlobals();
    if (FUNCTIONS.includes(node.type)) {
      const own = descendants(node, (inner) => inner === node || !FUNCTIONS.includes(inner.type));
      this.#globals = own.flatMap((inner) => (inner.type === 'Global' ? textsOf(inner, 'names') : []));
    }
  }

  /** What a `Name` node in this scope may refer to. Empty for a built-in. */
  resolve(name: Node): Binding[] {
    const id = textOf(name, 'id');
    // Module and class bodies run in order: in `max = max(values)` the second `max` is still the built-in.
    let inOrder = true;
    let isGlobal = false;
    for (let scope: Scope | null = this; scope; scope = scope.parent) {
      const { type } = scope.node;
      isGlobal ||= scope.#globals.includes(id);
      const runsInOrder = type === 'Module' || type === 'ClassDef';
      const skipped = (type === 'ClassDef' && scope !== this) || (isGlobal && type !== 'Module');
      const entries = skipped ? [] : (scope.#entries.get(id) ?? []);
      const found =
        runsInOrder && inOrder ? entries.filter((one) => endsBefore(one.effective, name.at)) : entries;
      if (found.length > 0) return found;
      inOrder &&= runsInOrder || COMPREHENSIONS.includes(type);
    }
    return [];
  }

  #add(binding: Binding, effective?: Span): void {
    const entries = this.#entries.get(binding.name) ?? [];
    if (entries.length === MAX_BINDINGS) entries.pop();
    entries.push({ ...binding, effective });
    this.#entries.set(binding.name, entries);
  }

  #addStatement(statement: Node): void {
    const isAssignment = statement.type.endsWith('Assign');
    const isLoop = statement.type === 'For' || statement.type === 'While';
    for (const binding of bindingsOf(statement)) {
      const { at } = binding.node;
      const start: Span | undefined = at && [at[0], at[1], at[0], at[1]];
      // A later line of a loop's body can bind a name for an earlier one.
      this.#add(binding, isAssignment ? statement.at : isLoop ? undefined : start);
    }
  }

  #addDeclaredGlobals(): void {
    for (const node of descendants(this.node)) {
      if (node.type !== 'Global') continue;
      for (const name of textsOf(node, 'names')) this.#add({ name, node, imported: null }, node.at);
    }
  }
}
