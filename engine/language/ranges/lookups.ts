import type { Vocabulary } from '../registry.ts';
import { arg } from '../spreadsheet/define.ts';
import { choice } from '../spreadsheet/logic.ts';
import type { Node } from '../syntax/tree.ts';
import { amongMoments } from '../terms/dates.ts';
import { py } from '../terms/python.ts';
import { Term, type Meaning } from '../terms/term.ts';
import { factorsOf } from './criteria.ts';
import { block, define, mode, range } from './define.ts';
import { find, itemAt, positionsIn, type Search } from './find.ts';
import { tableOf } from './selection.ts';
import { Block, type Tables } from './tables.ts';

const MATCHES: Record<number, Search['match']> = { 0: 'exact', [-1]: 'smaller', 1: 'larger', 2: 'pattern' };
const modes = { match_mode: mode([0, -1, 1, 2], 0), search_mode: mode([1, -1, 2, -2], 1) };

const searchOf = (sought: Term, range: Term, match: number, search: number): Search => ({
  sought,
  range,
  match: MATCHES[match] ?? 'exact',
  keep: search === -1 ? 'last' : 'first',
});

/** The older functions take wildcards in an exact match, and the last of equal values in an approximate one. */
const olderSearchOf = (sought: Term, range: Term, type: number): Search => ({
  sought,
  range,
  match: type === 0 ? 'pattern' : type > 0 ? 'smaller' : 'larger',
  keep: type === 0 ? 'first' : 'last',
});

/** The search behind each position, so that INDEX can take its value in the same join. */
const searches = new WeakMap<Node, { search: Search; column: Term }>();

async function positionOf(search: Search, tables: Tables): Promise<Node> {
  const column = factorsOf([search.range], tables).crossings[0]?.range ?? search.range;
  const { node } = await find(search, new Term(positionsIn(column), undefined, 'Int64'), tables);
  // A node that has a span is not copied by the translator, so INDEX can find it in `searches`.
  const position = { ...node, from: search.range.node.from, to: search.range.node.to };
  searches.set(position, { search, column });
  return position;
}

async function columnAt(range: Term, number: Term): Promise<Term> {
  const [index, width] = [Math.trunc(Number(number.constant)) - 1, range instanceof Block ? range.width : 1];
  if (!(index >= 0 && index < width)) throw number.misfit(`a number from 1 to ${width}, the same in every row`);
  return range instanceof Block ? range.columnAt(index) : range;
}

async function indexed(values: Term, row: Term, tables: Tables): Promise<Meaning> {
  const { search, column } = searches.get(row.node) ?? {};
  if (search && column && tableOf([column], tables) === tableOf([values], tables)) return find(search, values, tables);
  return itemAt(values.expr, values, row, tables);
}

/** A list in a cell, as TEXTSPLIT makes, is one row to a spreadsheet. So `INDEX(list, 2)` and `INDEX(list, 1, 2)` are the same. */
function partAt(list: Term, row: Term, column: Term): Node {
  const isFirst = ({ constant }: Term) => constant === null || constant === 1n;
  const place = py`${(isFirst(column) ? row : column).expr}.cast(pl.Int64, strict=False)`;
  return py`${list.expr}.list.get(pl.when(${place} >= 1).then(${place} - 1), null_on_oob=True)`;
}

export const lookups: Vocabulary = {
  name: 'spreadsheet-lookups',
  entries: {
    excel: {
      XLOOKUP: define(
        'The result beside the first match. A match mode of -1 or 1 settles for the next smaller or larger value, and 2 takes wildcards. A search mode of -1 finds the last match.',
        'XLOOKUP([@region], other[region], other[manager], "nobody")',
        { value: arg.any, range, results: arg.any, if_not_found: arg.any.orNone(), ...modes },
        async ({ value, range, results, if_not_found, match_mode, search_mode }, tables) => {
          if (results.constant !== undefined) throw results.misfit('a column');
          const found = await find(searchOf(value, range, match_mode, search_mode), results, tables);
          if (!if_not_found || if_not_found.constant === null) return found;
          const alike = amongMoments([await tables.termOf(found.node), if_not_found]);
          const [result, otherwise] = await Promise.all(alike.map((node) => tables.termOf(node)));
          return { node: choice([[new Term(found.isFound), result as Term]], otherwise), isFound: py`pl.lit(True)` };
        },
      ),
      VLOOKUP: define(
        'Finds a value in a table’s first column, and gives that row’s cell in another. Unless the last argument is FALSE, it settles for the next smaller value.',
        'VLOOKUP([@region], other, 2, FALSE)',
        { value: arg.any, table: block, column: arg.any, approximate: mode([1, 0], 1, 0) },
        async ({ value, table, column, approximate }, tables) => {
          const search = olderSearchOf(value, await table.columnAt(0), approximate);
          return find(search, await columnAt(table, column), tables);
        },
      ),
      LOOKUP: define(
        'The result beside the value, or beside the next smaller one.',
        'LOOKUP([@day], other[since], other[manager])',
        { value: arg.any, range, results: range.orNone() },
        ({ value, range, results }, tables) => find(olderSearchOf(value, range, 1), results ?? range, tables),
      ),
      MATCH: define(
        'The position of a value in a column, from 1. A type of 0 wants that very value; 1 and -1 settle for the next smaller or larger.',
        'MATCH([@region], region, 0)',
        { value: arg.any, range, type: mode([1, 0, -1], 1, 0) },
        ({ value, range, type }, tables) => positionOf(olderSearchOf(value, range, type), tables),
      ),
      XMATCH: define(
        'The position of a value in a column, from 1, with the modes of XLOOKUP.',
        'XMATCH([@region], other[region])',
        { value: arg.any, range, ...modes },
        ({ value, range, match_mode, search_mode }, tables) =>
          positionOf(searchOf(value, range, match_mode, search_mode), tables),
      ),
      INDEX: define(
        'The cell of a column or a table at a position from 1.',
        'INDEX(other[manager], MATCH([@region], other[region], 0))',
        { range: arg.any, row: arg.whole, column: arg.any.or(1n) },
        async ({ range, row, column }, tables) => {
          if (range.constant !== undefined) throw range.misfit('a column');
          if (typeof range.dtype === 'object' && 'List' in range.dtype) return partAt(range, row, column);
          return indexed(await columnAt(range, column), row, tables);
        },
      ),
      ROW: define(
        'The row’s number in a sheet with the header in row 1, so the first is 2.',
        'ROW() - 1',
        { cell: arg.any.orNone() },
        () => ({ node: py`pl.int_range(2, pl.len() + 2, dtype=pl.Int64)`, range: [0n, 2n ** 33n] }),
      ),
      ROWS: define('How many rows a column has.', 'ROWS(other[region])', { range }, ({ range }) => ({
        node: py`${range.expr}.len().cast(pl.Int64)`,
        range: [0n, 2n ** 33n],
      })),
      LET: define(
        'Gives names to values, each after its name, and then works out a formula with them.',
        'LET(total, qty * price, IF(total > 100, total * 0.9, total))',
        { name: arg.any, value: arg.any, more: arg.rest(arg.any) },
        // The translator has put the values in the places of their names.
        ({ more }) => (more.at(-1) as Term).node,
      ),
    },
  },
};
