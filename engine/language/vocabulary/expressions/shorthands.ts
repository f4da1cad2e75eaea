// Shorthands such as `pl.sum("a")`, which stands for `pl.col("a").sum()`.
import { alias, len, type Expr } from '../../../polars/expr.ts';
import { all, byIndex, selected } from '../../../polars/selector.ts';
import type { Context } from '../../context.ts';
import { raised } from '../../faults.ts';
import { p } from '../../params.ts';
import { defineFunction, type Entry, type Vocabulary } from '../../registry.ts';
import { columnsNamed } from './columns.ts';

const options = p.keywords(p.any);

/** `alone` is its meaning without a column. */
const ofColumns = (method: string, column: string, alone?: [help: string, make: (cx: Context) => Expr]): Entry =>
  defineFunction({
    help: `Short for \`pl.col(…).${method}()\`${alone ? `; without names, ${alone[0]}` : ''}.`,
    example: `pl.${method}("${column}")`,
    params: { names: p.rest(p.many(p.text)), options },
    lower({ names, options }, cx) {
      if (names.length > 0) return cx.method(columnsNamed(names), method, [], Object.fromEntries(options));
      if (alone && options.length === 0) return alone[1](cx);
      throw raised('TypeError', `pl.${method} needs the name of a column.`);
    },
  });

const ofColumn = (method: string, rest: string): Entry =>
  defineFunction({
    help: `Short for \`pl.col(…).${method}(…)\`.`,
    example: `pl.${method}("qty", ${rest})`,
    params: { column: p.text, args: p.rest(p.list(p.any)), options },
    lower: ({ column, args, options }, cx) =>
      cx.method(columnsNamed([column]), method, args, Object.fromEntries(options)),
  });

function countRows(cx: Context): Expr {
  cx.notice({ kind: 'older-spelling', old: 'pl.count()', now: 'pl.len()' });
  return alias(len, 'count');
}

export const shorthands: Vocabulary = {
  name: 'shorthands',
  entries: {
    pl: {
      all: ofColumns('all', 'paid', ['every column', () => selected(all)]),
      first: ofColumns('first', 'name', ['the first column', () => selected(byIndex([0]))]),
      last: ofColumns('last', 'name', ['the last column', () => selected(byIndex([-1]))]),
      count: ofColumns('count', 'qty', ['the number of rows', countRows]),
      any: ofColumns('any', 'paid'),
      sum: ofColumns('sum', 'qty'),
      mean: { ...ofColumns('mean', 'price'), was: ['avg'] },
      median: ofColumns('median', 'price'),
      min: ofColumns('min', 'price'),
      max: ofColumns('max', 'price'),
      n_unique: ofColumns('n_unique', 'region'),
      approx_n_unique: ofColumns('approx_n_unique', 'region'),
      implode: ofColumns('implode', 'qty'),
      cum_sum: { ...ofColumns('cum_sum', 'qty'), was: ['cumsum'] },
      cum_count: ofColumns('cum_count', 'qty'),
      std: ofColumn('std', 'ddof=0'),
      var: ofColumn('var', 'ddof=0'),
      head: ofColumn('head', '2'),
      tail: ofColumn('tail', '2'),
      quantile: ofColumn('quantile', '0.5'),
    },
  },
};
