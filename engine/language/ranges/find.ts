// The one row that a lookup finds, and its value.
import type { Node } from '../syntax/tree.ts';
import { method, py } from '../terms/python.ts';
import type { Term } from '../terms/term.ts';
import { comparable } from './comparable.ts';
import { cross, factorsOf, matchPattern } from './criteria.ts';
import { everyPair, isBound, keysOf, nearestWithin, Selection, tableOf, valuesOf } from './selection.ts';
import { OWN, type Tables } from './tables.ts';

export interface Search {
  sought: Term;
  range: Term;
  /** A `pattern` is exact except for its wildcards. `smaller` and `larger` fall back to the nearest value on that side. */
  match: 'exact' | 'pattern' | 'smaller' | 'larger';
  /** Which of several equal values it finds. */
  keep: 'first' | 'last';
}

export interface Found {
  node: Node;
  /** True where a row was found, even if its value is blank. */
  isFound: Node;
}

/** The number of each row of a range, from 1. */
export const positionsIn = ({ expr }: Term): Node => py`${expr}.is_null().cum_count().cast(pl.Int64)`;

async function rowsFor({ sought, range, match }: Search, values: Term, tables: Tables): Promise<Selection> {
  const isNearest = match === 'smaller' || match === 'larger';
  // `XLOOKUP(1, (a = [@a]) * (b = [@b]), c)` is how a spreadsheet looks up by several keys.
  const { crossings, others } = factorsOf([range], tables);
  if (crossings.length > 0 && !isNearest && (sought.constant === 1n || sought.constant === true)) {
    const rows = new Selection(tables, [...crossings.map(({ range }) => range), ...others, values]);
    if (crossings.some(({ operator }) => operator !== '=='))
      throw everyPair('A lookup by a comparison other than “=”', 'Use a match mode of -1 or 1, or MINIFS or MAXIFS.');
    await cross(rows, crossings);
    rows.tests.push(...others.map(({ float }) => py`${float} == 1`));
    return rows;
  }
  const rows = new Selection(tables, [range, values]);
  if (match === 'pattern' && (await matchPattern(rows, range, sought))) {
    if (rows.links.length > 0) throw everyPair('A wildcard beside a value of each row', 'Look up the whole text.');
    return rows;
  }
  await rows.compare(range, isNearest ? (match === 'smaller' ? '<=' : '>=') : '==', sought);
  if (isNearest && rows.links.length === 0) {
    const keys = comparable(range, '<=', sought, tables.source).range;
    rows.tests.push(py`${keys} == ${method(rows.kept(keys), match === 'smaller' ? 'max' : 'min')}`);
  }
  return rows;
}

export async function find(search: Search, values: Term, tables: Tables): Promise<Found> {
  const rows = await rowsFor(search, values, tables);
  if (rows.isOneRow) throw search.range.misfit('a whole column, without the @');
  const { links } = rows;
  if (links.length === 0) {
    const kept = rows.kept(values.expr);
    return { node: method(kept, search.keep), isFound: py`${kept}.len() > 0` };
  }
  const distinct = py`${await rows.rows([['value', values.expr]])}.unique([${keysOf(links)}], keep=${search.keep})`;
  const marked = py`${distinct}.with_columns(found=True)`;
  const bound = links.find(isBound);
  const answers = bound ? nearestWithin(await rows.questions(), py`${marked}.sort(${bound.key})`, bound, []) : marked;
  const [value, found] = await tables.joined(valuesOf(links), answers, [py`pl.col("value")`, py`pl.col("found")`]);
  return { node: value as Node, isFound: py`${found as Node}.is_not_null()` };
}

/** The item of `values` at a position from 1, or a blank. They come from `range`, and may be fewer than its rows. */
export async function itemAt(values: Node, range: Term, position: Term, tables: Tables): Promise<Node> {
  const table = tableOf([range], tables);
  if (typeof position.constant === 'bigint') {
    if (position.constant < 1n) throw position.misfit('a number, 1 or more');
    return py`${values}.slice(${position.constant - 1n}, 1).first()`;
  }
  const index = py`pl.when(${position.expr} >= 1).then(${position.expr} - 1)`;
  if (await tables.isFixed(position.expr, table)) return py`${values}.gather(${index}, null_on_oob=True).first()`;
  if (table === OWN) return py`${values}.gather(${index}, null_on_oob=True)`;
  const key = tables.freshName('key');
  const numbered = py`${await tables.select(table, [['value', values]])}.with_row_index(${key})`;
  const answers = py`${numbered}.with_columns(pl.col(${key}).cast(pl.Int64))`;
  return (await tables.joined([[key, index]], answers, [py`pl.col("value")`]))[0] as Node;
}
