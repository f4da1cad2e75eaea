// A table's rows and columns as Python values.
import { alias, col } from '../../../polars/expr.ts';
import { filter, select, slice, type Frame } from '../../../polars/frame.ts';
import { drop } from '../../../polars/frames/verbs.ts';
import { rowHashes } from '../../../polars/frames/table.ts';
import { structOf } from '../../../polars/operators.ts';
import { byName } from '../../../polars/selector.ts';
import type { Context } from '../../context.ts';
import { raised } from '../../faults.ts';
import { ABSENT, p } from '../../params.ts';
import type { Vocabulary } from '../../registry.ts';
import { Dict, DictOfLists, FrameValue, Tuple, type Value } from '../../values.ts';
import { frameFrom } from './columns-of.ts';
import { areEqual } from './compare.ts';
import { cellAt, columnAt, columnsOf, rowAt } from './indexing.ts';
import {
  cellsOf,
  inMemory,
  everything,
  method,
  namesIn,
  namesOf,
  replaceFrame,
  rowsOf,
  seriesOf,
  valueError,
} from './method.ts';

async function records(frame: Frame, named: boolean, cx: Context): Promise<Value[]> {
  const names = await namesOf(frame, cx);
  const record = (row: Value[]) =>
    named ? new Dict(names.map((name, at) => [name, row[at] ?? null])) : new Tuple(row);
  return (await rowsOf(frame, cx)).map(record);
}

const named = p.bool.or(false);

const allRows = (name: string) =>
  method({
    help: 'The rows, as tuples or as dicts.',
    example: `other.select("region", "manager").${name}(named=True)`,
    params: { '*': p.star, named, buffer_size: p.tuning },
    lower: ({ frame }, args, cx) => records(frame, args.named, cx),
  });

const allColumns = (name: string) =>
  method({
    help: 'The columns, as series.',
    example: `[column.name for column in other.${name}()]`,
    lower: ({ frame }, _, cx) => columnsOf(frame, cx),
  });

export const cells: Vocabulary = {
  name: 'cells',
  entries: {
    Frame: {
      get_column: method({
        help: 'One column, as a series.',
        example: 'df.get_column("qty")',
        params: { name: p.text, '*': p.star, default: p.any.or(ABSENT) },
        lower: async ({ frame }, { name, default: fallback }, cx) =>
          fallback === ABSENT || (await namesOf(frame, cx)).includes(name) ? columnAt(frame, name, cx) : fallback,
      }),
      to_series: method({
        help: 'The column at a position, as a series.',
        example: 'df.to_series(2)',
        params: { index: p.bigint.or(0n) },
        lower: ({ frame }, { index }, cx) => columnAt(frame, index, cx),
      }),
      get_columns: allColumns('get_columns'),
      iter_columns: allColumns('iter_columns'),
      drop_in_place: method({
        help: 'Takes a column out of the table, and gives it.',
        example: 'other.clone().drop_in_place("manager")',
        params: { name: p.text },
        async lower(self, { name }, cx) {
          const column = await columnAt(self.frame, name, cx);
          await replaceFrame(self, drop(self.frame, byName([name])), cx);
          return column;
        },
      }),
      item: method({
        help: 'The value of a table with one cell, or the value at a row and a column.',
        example: 'df.item(0, "name")',
        params: { row: p.bigint.orNone(), column: p.either(p.text, p.bigint).orNone() },
        async lower({ frame }, { row, column }, cx) {
          if (row !== null && column !== null) return cellAt(await columnAt(frame, column, cx), row, cx);
          const cells = row === column ? (await rowsOf(slice(frame, 0, 2), cx)).flat() : [];
          if (cells.length !== 1) throw valueError('item() needs a table of one cell, or both a row and a column.');
          return cells[0] ?? null;
        },
      }),
      row: method({
        help: 'The row at a position, or the one that meets a condition.',
        example: 'other.row(0, named=True)',
        params: { index: p.bigint.orNone(), '*': p.star, by_predicate: p.expr.orNone(), named },
        async lower({ frame }, { index, by_predicate, named }, cx) {
          if (index !== null && by_predicate) throw valueError('Give either “index” or “by_predicate”, not both.');
          const matching = by_predicate ? filter(frame, by_predicate) : frame;
          const [row, ...more] = await records(
            index === null ? slice(matching, 0, 2) : await rowAt(frame, index, cx),
            named,
            cx,
          );
          if (row === undefined) throw raised('NoRowsReturnedError', 'There is no such row.');
          if (more.length > 0) throw raised('TooManyRowsReturnedError', 'There is more than one such row.');
          return row;
        },
      }),
      rows: allRows('rows'),
      iter_rows: { ...allRows('iter_rows'), was: ['iterrows'] },
      to_dicts: method({
        help: 'The rows, as dicts.',
        example: 'other.select("region").to_dicts()',
        lower: ({ frame }, _, cx) => records(frame, true, cx),
      }),
      to_dict: method({
        help: 'The columns by name, as series or as lists.',
        example: 'other.select("region").to_dict(as_series=False)',
        params: { as_series: p.bool.or(true) },
        lower: async ({ frame }, { as_series }, cx) =>
          new Dict(
            as_series
              ? (await columnsOf(frame, cx)).map((column) => [column.name, column])
              : (await cellsOf(frame, cx)).map(({ name, values }) => [name, [...values]]),
          ),
      }),
      rows_by_key: method({
        help: 'A dict from each key to its rows.',
        example: 'df.select("region", "qty").rows_by_key("region")',
        params: { key: p.selector, '*': p.star, named, include_key: p.bool.or(false), unique: p.bool.or(false) },
        async lower({ frame }, { key, named, include_key, unique }, cx) {
          const names = await namesIn(frame, key, cx);
          const rows = await records(include_key ? frame : drop(frame, byName(names)), named, cx);
          const found = unique ? new Dict() : new DictOfLists();
          for (const [at, parts] of (await rowsOf(select(frame, names.map(col)), cx)).entries()) {
            const [own, row] = [parts.length === 1 ? (parts[0] ?? null) : new Tuple(parts), rows[at] ?? null];
            const earlier = found.get(own);
            if (!unique && Array.isArray(earlier)) earlier.push(row);
            else found.set(own, unique ? row : [row]);
          }
          return found;
        },
      }),
      hash_rows: method({
        help: 'A 64-bit fingerprint of each row, which differs between versions of Polars. On a big table, use `pl.struct(pl.all()).hash()`.',
        example: 'other.hash_rows(seed=42)',
        params: { seed: p.count.or(0n), seed_1: p.count.orNone(), seed_2: p.count.orNone(), seed_3: p.count.orNone() },
        async lower({ frame }, { seed, seed_1, seed_2, seed_3 }, cx) {
          const seeds = [seed, seed_1, seed_2, seed_3].map((given) => given ?? seed);
          return seriesOf(await rowHashes(await inMemory(frame, cx), seeds, cx.job.scratch), cx);
        },
      }),
      to_struct: method({
        help: 'The rows, as a series of structs.',
        example: 'other.to_struct("row")',
        params: { name: p.text.or('') },
        lower: ({ frame }, { name }, cx) => seriesOf(select(frame, [alias(structOf([everything]), name)]), cx),
      }),
      map_rows: method({
        help: 'Calls a function with each row as a tuple, and makes a table of the results.',
        example: 'df.select("price").map_rows(lambda row: row[0] * 2)',
        was: ['apply'],
        params: { function: p.callable, return_dtype: p.any.or(null), '*': p.star, inference_size: p.tuning },
        async lower({ frame }, { function: callee, return_dtype }, cx) {
          const data: Value[] = [];
          for (const row of await records(frame, false, cx)) data.push(await cx.call(callee, [row]));
          if (data[0] instanceof Tuple) return cx.call(await cx.lookUp('pl.DataFrame'), [data], { orient: 'row' });
          return new FrameValue(await frameFrom([{ name: 'map', data, type: return_dtype }], false, cx), false);
        },
      }),
      fold: method({
        help: 'Combines the columns from left to right, with a function of two series.',
        example: 'df.select("qty", "price").fold(lambda a, b: a + b)',
        params: { operation: p.callable },
        async lower({ frame }, { operation }, cx) {
          const [first = null, ...rest] = await columnsOf(frame, cx);
          let result: Value = first;
          for (const column of rest) result = await cx.call(operation, [result, column]);
          return result;
        },
      }),
      equals: method({
        help: 'Whether another table has the same columns and values.',
        example: 'other.equals(other.reverse())',
        was: ['frame_equal'],
        params: { other: p.frame, '*': p.star, null_equal: p.bool.or(true) },
        lower: async ({ frame }, { other, null_equal }, cx) =>
          JSON.stringify(await namesOf(frame, cx)) === JSON.stringify(await namesOf(other.frame, cx)) &&
          areEqual(frame, other.frame, null_equal, cx),
      }),
    },
  },
};
