// A formula is translated into Python Polars, which is then both run and printed, so the two cannot differ.
import { selectorOf } from '../../model/column.ts';
import type { Span } from '../../model/problem.ts';
import { parseFormula } from '../syntax/parse.ts';
import type { Arithmetic, Comparison, Constant, Node } from '../syntax/tree.ts';
import { mapChildren } from '../syntax/walk.ts';

const NOWHERE = { from: -1, to: -1 };

/** A constant stands for itself, and a list of pieces for that many items or arguments. */
export type TemplatePart = Node | Constant | readonly (Node | Constant)[];

const nodeOf = (piece: Node | Constant): Node =>
  typeof piece === 'object' && piece !== null && 'is' in piece ? piece : { is: 'constant', value: piece, ...NOWHERE };

/** Python with pieces set into it. They go in as trees, so no piece's text can be taken for code. */
export function py(text: TemplateStringsArray, ...pieces: TemplatePart[]): Node {
  const fillers = new Map<string, Node>();
  const holes = pieces.map((piece) =>
    (Array.isArray(piece) ? piece : [piece])
      .map((one: Node | Constant) => {
        const hole = `_${fillers.size}`;
        fillers.set(hole, nodeOf(one));
        return hole;
      })
      .join(', '),
  );
  return filled(String.raw(text, ...holes), fillers);
}

const templates = new Map<string, Node>();
const LONGEST_KEPT = 200;

/** Code in which some names stand for trees. */
export function filled(code: string, fillers: ReadonlyMap<string, Node>): Node {
  const fill = (node: Node): Node =>
    (node.is === 'name' && fillers.get(node.name)) || { ...mapChildren(node, fill), ...NOWHERE };
  const template = templates.get(code) ?? parseFormula(code);
  if (code.length <= LONGEST_KEPT) templates.set(code, template);
  return fill(template);
}

/** `self.name(…args)`, where the name may be dotted. */
export function method(self: Node, name: string, ...args: (Node | Constant)[]): Node {
  const callee = name.split('.').reduce((owner, name): Node => ({ is: 'attribute', owner, name, ...NOWHERE }), self);
  return py`${callee}(${args})`;
}

export const binary = (left: Node, operator: Arithmetic, right: Node): Node => ({
  is: 'binary',
  operator,
  left,
  right,
  ...NOWHERE,
});

export const compared = (first: Node, operator: Comparison, value: Node): Node => ({
  is: 'compare',
  first,
  rest: [{ operator, value }],
  ...NOWHERE,
});

/** Gives the nodes that `py` made the span of the code that they stand for. `copies` maps each node to its copy. */
export function at(whole: Node, { from, to }: Span, copies = new Map<Node, Node>()): Node {
  function place(node: Node): Node {
    const copy = node.from >= 0 ? node : (copies.get(node) ?? { ...mapChildren(node, place), from, to });
    copies.set(node, copy);
    return copy;
  }
  return place(whole);
}

/** A regular expression, of which some parts may differ from row to row. */
export type Pattern = (string | Node)[];

export function patternCode(pattern: Pattern): Node {
  if (pattern.every((part) => typeof part === 'string')) return py`${pattern.join('')}`;
  return py`pl.concat_str(${pattern.map((part) => (typeof part === 'string' ? py`pl.lit(${part})` : part))})`;
}

export const columnNamed = (name: string): Node => py`pl.col(${selectorOf(name)})`;
