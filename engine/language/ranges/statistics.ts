import type { Entry, Vocabulary } from '../registry.ts';
import { arg } from '../spreadsheet/define.ts';
import type { Node } from '../syntax/tree.ts';
import { toFifteenDigits } from '../terms/fifteen-digits.ts';
import { py } from '../terms/python.ts';
import { Term } from '../terms/term.ts';
import { unparse } from '../unparse.ts';
import { comparable } from './comparable.ts';
import { eachRowOf } from './conditional.ts';
import { define, numberRange, ordered } from './define.ts';
import { itemAt } from './find.ts';
import { Selection } from './selection.ts';
import type { Tables } from './tables.ts';
import { total } from './totals.ts';

/** Polars takes NaN, which is a spreadsheet's error, for the greatest number. */
const present = ({ expr, kind }: Term): Node =>
  kind === 'float' ? py`${expr}.fill_nan(None).drop_nulls()` : py`${expr}.drop_nulls()`;

async function rankOf(value: Term, among: Term, ascending: boolean, ties: 'min' | 'average', tables: Tables) {
  const sides = comparable(among, '<', value, tables.source);
  if (unparse(sides.range) === unparse(sides.value) && !tables.readingOf(among.node).hasCells) {
    const rank = py`${sides.range}.rank(${ties}, descending=${!ascending})`;
    return ties === 'min' ? py`${rank}.cast(pl.Int64)` : rank;
  }
  async function count(operator: '<' | '>' | '==') {
    const rows = new Selection(tables, [among]);
    if (rows.isOneRow) throw among.misfit('a whole column, without the @');
    await rows.compare(among, operator, value);
    return total(rows, 'count', eachRowOf(among));
  }
  const [ahead, level] = [await count(ascending ? '<' : '>'), await count('==')];
  return py`pl.when(${level} > 0).then(${ahead} + ${ties === 'min' ? 1n : py`(${level} + 1) / 2`})`;
}

const ranking = (name: string, help: string, ties: 'min' | 'average'): Entry =>
  define(
    `A value’s place in a column, from the greatest, or with an order of 1 from the least. ${help}`,
    `${name}([@price], price)`,
    { value: arg.any, range: ordered, order: arg.any.or(0n) },
    ({ value, range, order }, tables) => {
      if (Number.isNaN(Number(order.constant))) throw order.misfit('0 or 1, the same in every row');
      return rankOf(value, range, Number(order.constant) !== 0, ties, tables);
    },
  );

const nth = (name: string, help: string, descending: boolean): Entry =>
  define(help, `${name}(price, 2)`, { range: ordered, k: arg.whole }, ({ range, k }, tables) => {
    const few = descending ? py`${present(range)}.top_k(${k.node})` : py`${present(range)}.bottom_k(${k.node})`;
    const values = typeof k.constant === 'bigint' ? few : present(range);
    return itemAt(py`${values}.sort(descending=${descending})`, range, k, tables);
  });

/** Between the two values around a share of the column. An `exclusive` share leaves out 0 and 1. */
async function percentile(range: Term, share: Node | number, exclusive: boolean, tables: Tables): Promise<Node> {
  const values = present(new Term(range.float, undefined, 'Float64'));
  if (typeof share === 'number' && !exclusive) return py`${values}.quantile(${share}, "linear")`;
  const count = py`${values}.len().cast(pl.Float64)`;
  const place = toFifteenDigits(exclusive ? py`(${count} + 1) * ${share}` : py`(${count} - 1) * ${share} + 1`);
  const at = (whole: Node) =>
    itemAt(py`${values}.sort()`, range, new Term(py`${whole}.cast(pl.Int64, strict=False)`), tables);
  const [below, above] = [await at(py`${place}.floor()`), await at(py`${place}.ceil()`)];
  return py`${below} + (${above} - ${below}) * (${place} % 1)`;
}

function shareOf(given: Term, whole: 1 | 4): Node | number {
  if (given.constant === undefined) return whole === 1 ? given.float : py`${given.float} / 4`;
  const share = Number(given.constant) / whole;
  if (!(share >= 0 && share <= 1)) throw given.misfit(`a number from 0 to ${whole}`);
  return share;
}

const EXCLUSIVE = ' It counts 0 and 1 as beyond the column’s ends.';

const percentiles = (name: string, exclusive = false): Entry =>
  define(
    `The value below which a share of a column lies, from 0 to 1.${exclusive ? EXCLUSIVE : ''}`,
    `${name}(price, 0.75)`,
    { range: numberRange, share: arg.number },
    ({ range, share }, tables) => percentile(range, shareOf(share, 1), exclusive, tables),
  );

const quartiles = (name: string, exclusive = false): Entry =>
  define(
    `The value below which so many quarters of a column lie, as ${name.replace('QUARTILE', 'PERCENTILE')} has it.`,
    `${name}(price, 1)`,
    { range: numberRange, quarters: arg.whole },
    ({ range, quarters }, tables) => percentile(range, shareOf(quarters, 4), exclusive, tables),
  );

function spread(name: string, figure: 'std' | 'var', of: 'sample' | 'population'): Entry {
  const help = `The ${of} ${figure === 'std' ? 'standard deviation' : 'variance'} of a column.`;
  const ddof = of === 'sample' ? 1n : 0n;
  return define(help, `${name}(price)`, { range: numberRange }, ({ range: { float } }) =>
    figure === 'std' ? py`${float}.std(${ddof})` : py`${float}.var(${ddof})`,
  );
}

export const statistics: Vocabulary = {
  name: 'spreadsheet-statistics',
  entries: {
    excel: {
      RANK: ranking('RANK', 'Equal values share the best place.', 'min'),
      'RANK.EQ': ranking('RANK.EQ', 'Equal values share the best place.', 'min'),
      'RANK.AVG': ranking('RANK.AVG', 'Equal values share the mean of their places.', 'average'),
      LARGE: nth('LARGE', 'The k-th greatest value of a column.', true),
      SMALL: nth('SMALL', 'The k-th least value of a column.', false),
      PERCENTILE: percentiles('PERCENTILE'),
      'PERCENTILE.INC': percentiles('PERCENTILE.INC'),
      'PERCENTILE.EXC': percentiles('PERCENTILE.EXC', true),
      QUARTILE: quartiles('QUARTILE'),
      'QUARTILE.INC': quartiles('QUARTILE.INC'),
      'QUARTILE.EXC': quartiles('QUARTILE.EXC', true),
      'STDEV.S': spread('STDEV.S', 'std', 'sample'),
      'STDEV.P': spread('STDEV.P', 'std', 'population'),
      STDEVP: spread('STDEVP', 'std', 'population'),
      VAR: spread('VAR', 'var', 'sample'),
      'VAR.S': spread('VAR.S', 'var', 'sample'),
      'VAR.P': spread('VAR.P', 'var', 'population'),
      VARP: spread('VARP', 'var', 'population'),
    },
  },
};
