import type { Node, NodeOf, Statement } from './tree.ts';

type Tree = Node | Statement | readonly Statement[];

const isNode = (part: unknown): part is Node => typeof part === 'object' && part !== null && 'is' in part;
const isBranch = (part: unknown): part is object =>
  typeof part === 'object' && part !== null && !(part instanceof Uint8Array);

/** The nearest nodes and statements inside a tree. */
export function childrenOf(tree: Tree): (Node | Statement)[] {
  const found: Node[] = [];
  function search(part: object): void {
    for (const one of Object.values(part)) {
      if (isNode(one)) found.push(one);
      else if (isBranch(one)) search(one);
    }
  }
  search(tree);
  return found;
}

/** Every node and statement inside a tree, outer ones first. */
export function descendantsOf(tree: Tree): (Node | Statement)[] {
  const [found, left] = [[] as (Node | Statement)[], childrenOf(tree).reverse()];
  for (let next; (next = left.pop());) {
    found.push(next);
    for (const child of childrenOf(next).reverse()) left.push(child);
  }
  return found;
}

/** The sides of a comparison that hold a bare `&` or `|`. In `a > 1 & b < 2`, Python works out `1 & b` first. */
export const unbracketedSides = ({ first, rest }: NodeOf<'compare'>): NodeOf<'binary'>[] =>
  [first, ...rest.map(({ value }) => value)].filter(
    (side): side is NodeOf<'binary'> => side.is === 'binary' && !side.grouped && /[&|]/.test(side.operator),
  );

/** A copy of a node, with its nearest inner nodes replaced. */
export function mapChildren<N extends Node>(node: N, replace: (child: Node) => Node): N {
  const one = (part: unknown): unknown => (isNode(part) ? replace(part) : isBranch(part) ? copy(part) : part);
  function copy(part: object): unknown {
    if (Array.isArray(part)) return part.map(one);
    const made: Record<string, unknown> = { ...part };
    for (const key in made) made[key] = one(made[key]);
    return made;
  }
  return copy(node) as N;
}

/** Every name in a part, its own included. */
export const namesIn = (tree: Node | Statement): string[] =>
  [tree, ...descendantsOf(tree)].flatMap((node) => (node.is === 'name' ? node.name : []));
