import type { Node } from '../syntax/tree.ts';
import { counted } from './integers.ts';
import { exactMethod } from './methods.ts';
import { method, py } from './python.ts';
import type { Meaning, Term } from './term.ts';

const CASTS = new Map([
  ['int', py`pl.Int64`],
  ['float', py`pl.Float64`],
  ['str', py`pl.String`],
  ['bool', py`pl.Boolean`],
]);

/** One of Python's own functions, where it is given a column. */
export function onColumns(name: string, terms: readonly Term[]): Meaning | undefined {
  const [first, ...rest] = terms;
  if (!first || terms.every(({ constant }) => constant !== undefined)) return undefined;
  const all = terms.map(({ operand }) => operand);
  if (name === 'round') return py`${first.expr}.round(${all.slice(1)})`;
  if (name === 'date' || name === 'datetime' || name === 'time') return method(py`pl`, name, ...all);
  if (rest.length > 0)
    return name === 'min' || name === 'max' ? method(py`pl`, `${name}_horizontal`, ...all) : undefined;
  if (name === 'len') return counted(method(first.node, first.kind === 'nested' ? 'list.len' : 'str.len_chars'));
  const dtype = CASTS.get(name);
  if (dtype) return py`${first.node}.cast(${dtype})`;
  if (!/^(abs|sum|min|max|any|all)$/.test(name)) return undefined;
  const call = (self: Node) => method(self, name);
  return exactMethod(name, first, call) ?? call(first.node);
}
