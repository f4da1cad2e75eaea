// What Python's own forms mean on columns. Their parts have been translated already.
import { placed, unsupported } from '../faults.ts';
import type { Node, NodeOf } from '../syntax/tree.ts';
import { descendantsOf, mapChildren } from '../syntax/walk.ts';
import { besideMoment, inUnitOf } from '../terms/dates.ts';
import { exactCall } from '../terms/methods.ts';
import { at, py } from '../terms/python.ts';
import type { Meaning, Term, TermOf } from '../terms/term.ts';
import type { Columns } from './columns.ts';

/** Inside a lambda or a comprehension Python's rules hold, and only its free names may be columns. */
export function enclosed(whole: Node, columns: Columns): Node {
  const own = [whole, ...descendantsOf(whole)].flatMap((node) => {
    if (node.is === 'lambda') return node.params.map(({ name }) => name);
    const targets =
      node.is === 'comprehension' ? node.clauses.flatMap(({ target }) => [target, ...descendantsOf(target)]) : [];
    return targets.flatMap((target) => (target.is === 'name' ? target.name : []));
  });
  const isColumn = (name: string) => columns.own.has(name) && !own.includes(name) && !/^(pl|cs|np)$/.test(name);
  const visit = (node: Node): Node => {
    if (node.is === 'column' && node.index) {
      const python = node.index();
      if (python.is === 'index') return visit(python);
      throw placed(unsupported('Another table’s column in a lambda or a comprehension'), node);
    }
    if (node.is === 'column' || (node.is === 'name' && isColumn(node.name))) return columns.ownColumn(node, false).node;
    return mapChildren(node, (child) =>
      node.is === 'call' && child === node.callee && child.is === 'name' ? child : visit(child),
    );
  };
  return visit(whole);
}

/**
 * Polars reads a text argument as a column's name. If there is no such column, it becomes a literal: a date beside a
 * date, else text.
 */
async function withTexts(call: NodeOf<'call'>, { own, terms: { termOf } }: Columns): Promise<NodeOf<'call'>> {
  const { callee } = call;
  if (callee.is !== 'attribute' || !/^(then|otherwise|is_between|clip|fill_null|eq|ne|lt|le|gt|ge)$/.test(callee.name))
    return call;
  const args = [];
  for (const arg of call.args) {
    const term = await termOf(arg.value);
    const isText =
      typeof term.constant === 'string' && !own.has(term.constant) && !/^(closed|strategy)$/.test(arg.name ?? '');
    if (!isText || args.length > 1) args.push(arg);
    else if (/^(then|otherwise)$/.test(callee.name)) args.push({ ...arg, value: at(term.expr, arg) });
    else args.push({ ...arg, value: at((await termOf(besideMoment(term, await termOf(callee.owner)))).operand, arg) });
  }
  return { ...call, args };
}

export async function methodCall(node: NodeOf<'call'>, columns: Columns): Promise<Meaning> {
  const call = await withTexts(node, columns);
  const bySize = call.callee.is === 'attribute' && /^(is_between|lt|le|gt|ge)$/.test(call.callee.name);
  return bySize ? { node: call, verdict: call } : ((await exactCall(call, columns.terms.termOf)) ?? call);
}

/** `terms` are each test and its result, and then the result for all other rows. */
export const conditional = (terms: readonly Term[]): Node =>
  terms.reduce(
    (chain, term, at) => {
      if (at % 2 === 1) return py`${chain}.then(${inUnitOf(terms, term).operand})`;
      return at === terms.length - 1
        ? py`${chain}.otherwise(${inUnitOf(terms, term).operand})`
        : py`${chain}.when(${term.condition})`;
    },
    py`pl`,
  );

export async function formattedText(python: NodeOf<'f-string'>, termOf: TermOf): Promise<Node> {
  const parts: Node[] = [];
  for (const part of python.parts.filter((part) => part !== '')) {
    const term = typeof part === 'string' ? undefined : await termOf(part.value);
    if (typeof part === 'string') parts.push(py`pl.lit(${part})`);
    else if (term?.constant !== undefined) parts.push(py`pl.lit(${{ ...python, parts: [part] }})`);
    else if (part.spec.length === 0 && !part.conversion) parts.push(part.value);
    else
      throw placed(
        unsupported('A format on a column in an f-string', 'Use round, str.zfill or dt.strftime.'),
        part.value,
      );
  }
  return py`pl.concat_str(${parts})`;
}

export async function indexed(python: NodeOf<'index'>, termOf: TermOf): Promise<Node> {
  const owner = await termOf(python.owner);
  if (owner.constant !== undefined || (owner.kind !== 'text' && owner.kind !== 'nested')) return python;
  if (owner.kind === 'nested')
    return typeof owner.dtype === 'object' && 'Struct' in owner.dtype
      ? py`${owner.node}.struct.field(${python.index})`
      : py`${owner.node}.list.get(${python.index}, null_on_oob=True)`;
  if (python.index.is !== 'slice') return py`${owner.text}.str.slice(${python.index}, 1)`;
  const { start, stop, step } = python.index;
  const fromEnd = start && Number((await termOf(start)).constant) < 0;
  if (step || (fromEnd && stop)) throw unsupported('This slice of text', 'Use str.slice(offset, length).');
  const head = stop ? py`${owner.text}.str.head(${stop})` : owner.text;
  return start ? py`${head}.str.slice(${start})` : head;
}
