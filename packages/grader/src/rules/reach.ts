import { namesBound } from '../python/bindings.ts';
import { children, descendants, FUNCTIONS, type Node, textOf } from '../python/tree.ts';
import { type Site, sitesOf } from './walk.ts';

/** Tells which code belongs to a function, class or method: its own, and that of the helpers which it reaches. */
export class Reach {
  readonly #body: { statement: Node; names: string[] }[];
  readonly #sites = new Map<Node, Site>();
  /** The top-level statement around each node. */
  readonly #tops = new Map<Node, Node>();
  readonly #ownMethods: Node[];
  readonly #found = new Map<string, ReadonlySet<Node>>();

  /**
   * @param parts The names that are tasks of their own, and so nobody's helper.
   * @param isOwn Whether the student wrote a statement's header.
   */
  constructor(
    tree: Node,
    private readonly parts: ReadonlySet<string>,
    isOwn: (statement: Node) => boolean,
  ) {
    this.#body = children(tree, 'body').map((statement) => ({ statement, names: namesBound(statement) }));
    const sites = sitesOf(tree);
    for (const site of sites) {
      this.#sites.set(site.node, site);
      const top = site.parent && (this.#tops.get(site.parent.node) ?? site.node);
      if (top) this.#tops.set(site.node, top);
    }
    this.#ownMethods = sites
      .filter(
        ({ node, parent }) =>
          FUNCTIONS.includes(node.type) && parent?.node.type === 'ClassDef' && isOwn(node),
      )
      .map(({ node }) => node);
  }

  /** The statements that define a name, such as `Stack` or `Stack.push`. */
  definitions(dotted: string): Node[] {
    const [name = '', ...members] = dotted.split('.');
    return members.reduce(
      (outer, member) =>
        outer.flatMap((one) => children(one, 'body').filter((inner) => inner.name === member)),
      this.#body.filter(({ names }) => names.includes(name)).map(({ statement }) => statement),
    );
  }

  of(dotted: string): ReadonlySet<Node> {
    const known = this.#found.get(dotted);
    if (known) return known;
    const nodes = new Set<Node>();
    const units = new Set(this.definitions(dotted));
    for (const unit of units) {
      for (const node of descendants(unit)) {
        nodes.add(node);
        for (const helper of this.#helpersAt(node)) units.add(helper);
      }
    }
    this.#found.set(dotted, nodes);
    return nodes;
  }

  #helpersAt(node: Node): Node[] {
    const site = node.ctx === 'Load' ? this.#sites.get(node) : undefined;
    if (
      site &&
      node.type === 'Attribute' &&
      ['self', 'cls'].includes(textOf(children(node, 'value')[0], 'id'))
    ) {
      return this.#ownMethods.filter(
        (one) => one.name === node.attr && this.#tops.get(one) === this.#tops.get(node),
      );
    }
    if (!site || node.type !== 'Name' || this.parts.has(textOf(node, 'id'))) return [];
    const bindings = site.scope.resolve(node).flatMap((binding) => this.#tops.get(binding.node) ?? []);
    return bindings.filter((top) => top !== this.#tops.get(node));
  }
}
