// Exact statistics in bounded memory: short columns many at a time, and long ones one by one.
import { columnOf, type Column } from '../../model/column.ts';
import { kindOf, type Field, type Kind } from '../../model/dtype.ts';
import { collectCells } from '../../polars/cells.ts';
import { alias, cast, col, type Expr } from '../../polars/expr.ts';
import type { Frame } from '../../polars/frame.ts';
import { aggregate } from '../../polars/frames/groups.ts';
import { unpivot } from '../../polars/frames/reshape.ts';
import { count, distinctCount, min } from '../../polars/functions/aggregates.ts';
import { above, choose, minus, plus, times } from '../../polars/functions/algebra.ts';
import { floor } from '../../polars/functions/numbers.ts';
import { get, sort } from '../../polars/functions/rows.ts';
import { countRows, schemaOf } from '../../polars/run.ts';
import { all } from '../../polars/selector.ts';
import { textOf } from '../../polars/text.ts';
import { figuresFor, type Profile } from '../../model/profile.ts';
import { COLUMNS_AT_ONCE } from '../../run/copies.ts';
import { QUARTILES, streamedFigures, type ColumnFigures } from './figures.ts';
import { longFigures } from './long-column.ts';
import { numbered, PART_ROWS, withSaved } from './parts.ts';

const CELLS_AT_ONCE = 1_000_000;

const isOpaque = (kind: Kind): boolean => kind === 'nested' || kind === 'null';
/** Polars cannot hash every nested type, so such values are compared by their text. */
const valuesOf = ({ name, dtype }: Field): Expr => (isOpaque(kindOf(dtype)) ? textOf(col(name), dtype) : col(name));

/** The place of a quartile among a group's sorted values, as in `quartileRanks`. */
function rankOf(values: Expr, share: number): Expr {
  const last = minus(cast(count(values), 'Float64'), 1);
  return cast(floor(plus(times(choose(above(last, 0), last, 0), share), 0.5)), 'Int64');
}

/**
 * The columns are stacked and grouped by column. So Polars plans one set of figures, however many columns there are.
 */
async function shortFigures(frame: Frame, { dtype, kind }: Column, columns: number): Promise<ColumnFigures[]> {
  const values = col('value');
  const stacked = unpivot(frame, { on: all, index: null, variable_name: 'column', value_name: 'value' });
  // Floats would round the differences between whole numbers beyond 2^53.
  const isWide = dtype === 'Int64' || dtype === 'UInt64';
  const shares = figuresFor(kind).includes('p50') ? QUARTILES : [];
  const figures = [
    distinctCount(values),
    ...shares.map((share) => get(sort(values, { nulls_last: true }), rankOf(values, share))),
    ...(await streamedFigures(
      values,
      dtype,
      isWide ? minus(cast(values, 'Int128'), min(cast(values, 'Int128'))) : values,
    )),
  ].map((figure, at) => alias(figure, String(at)));
  const found = await collectCells(aggregate(stacked, { keys: [col('column')], ordered: false }, figures));
  const byColumn = new Map(found.map(([column, ...cells]) => [Number(column), cells]));
  return Array.from({ length: columns }, (_, at) => {
    const [distinct = 0, ...cells] = byColumn.get(at) ?? [];
    return { distinct: Number(distinct), quartiles: cells.splice(0, shares.length), streamed: cells };
  });
}

/** The fields have one type. */
async function describeBatch(table: Frame, rows: number, fields: Field[]): Promise<Profile[]> {
  const columns = fields.map(columnOf);
  const first = columns[0] as Column;
  const frame = numbered(table, fields.map(valuesOf));
  const figures =
    rows > PART_ROWS ? [await longFigures(frame, rows, first.dtype)] : await shortFigures(frame, first, fields.length);
  return figures.map(({ streamed, distinct, quartiles }, at) => {
    const [present = 0, min = null, max = null, mean = null, std = null] = streamed;
    const [p25 = null, p50 = null, p75 = null] = quartiles;
    const count = Number(present);
    return { ...(columns[at] as Column), count, nulls: rows - count, distinct, min, p25, p50, p75, max, mean, std };
  });
}

/** Profiles every column of a frame that is cheap to read again. `report` hears the share that is done. */
export async function describeSaved(frame: Frame, report: (fraction: number) => void): Promise<Profile[]> {
  const [fields, rows] = [await schemaOf(frame), await countRows(frame)];
  const atOnce = rows > PART_ROWS ? 1 : Math.min(COLUMNS_AT_ONCE, Math.floor(CELLS_AT_ONCE / rows));
  const byType = new Map<string, Field[]>();
  for (const field of fields) {
    const type = JSON.stringify(field.dtype);
    if (!byType.get(type)?.push(field)) byType.set(type, [field]);
  }
  const profiles = new Map<string, Profile>();
  for (const alike of byType.values()) {
    for (let first = 0; first < alike.length; first += atOnce) {
      report(profiles.size / fields.length);
      for (const profile of await describeBatch(frame, rows, alike.slice(first, first + atOnce)))
        profiles.set(profile.name, profile);
    }
  }
  return fields.map(({ name }) => profiles.get(name) as Profile);
}

export const describeFrame = (frame: Frame, report: (fraction: number) => void = () => {}): Promise<Profile[]> =>
  withSaved(frame, (saved) => describeSaved(saved, report));
