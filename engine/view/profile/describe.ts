// Exact statistics in bounded memory: short columns many at a time, and long ones one by one.
import { columnOf, type Cell, type Column } from '../../model/column.ts';
import { kindOf, type Field, type Kind } from '../../model/dtype.ts';
import { col, type Expr } from '../../polars/expr.ts';
import type { Frame } from '../../polars/frame.ts';
import { distinctCount, implode } from '../../polars/functions/aggregates.ts';
import { at as itemAt, element, list } from '../../polars/functions/lists.ts';
import { countRows, schemaOf } from '../../polars/run.ts';
import { textOf } from '../../polars/text.ts';
import type { Profile } from '../../model/profile.ts';
import { figuresOf, quartileRanks, streamedFigures, type ColumnFigures } from './figures.ts';
import { longFigures } from './long-column.ts';
import { numbered, PART_ROWS, withSaved } from './parts.ts';

const CELLS_AT_ONCE = 1_000_000;
const COLUMNS_AT_ONCE = 100;

const isOpaque = (kind: Kind): boolean => kind === 'nested' || kind === 'null';
/** Polars cannot hash every nested type, but their text is equal just where they are. */
const valuesOf = ({ name, dtype }: Field): Expr => (isOpaque(kindOf(dtype)) ? textOf(col(name), dtype) : col(name));

/**
 * For each column, its distinct count and then the values at its ranks. Each is made one list, since with a sort for
 * each column the streaming engine's time grows with the square of their number.
 */
function heldFigures(frame: Frame, ranks: number[][]): Promise<Cell[][]> {
  const lists = ranks.map((own, at) => {
    const values = implode(col(String(at)));
    return own.length > 0 ? list.sort(values, { nulls_last: true }) : values;
  });
  return figuresOf(
    numbered(frame, lists),
    ranks.map((own, at) => [
      list.aggregate(col(String(at)), distinctCount(element)),
      ...own.map((rank) => itemAt(col(String(at)), rank)),
    ]),
  );
}

async function shortFigures(frame: Frame, columns: Column[]): Promise<ColumnFigures[]> {
  const streamed = await figuresOf(
    frame,
    await Promise.all(columns.map(({ dtype }, at) => streamedFigures(col(String(at)), dtype))),
  );
  const ranks = columns.map(({ kind }, at) => quartileRanks(kind, Number(streamed[at]?.[0])));
  return (await heldFigures(frame, ranks)).map(([distinct, ...quartiles], at) => ({
    streamed: streamed[at] ?? [],
    distinct: Number(distinct),
    quartiles,
  }));
}

async function describeBatch(table: Frame, rows: number, fields: Field[]): Promise<Profile[]> {
  const columns = fields.map(columnOf);
  const frame = numbered(table, fields.map(valuesOf));
  const figures =
    rows > PART_ROWS
      ? [await longFigures(frame, rows, (columns[0] as Column).dtype)]
      : await shortFigures(frame, columns);
  return figures.map(({ streamed, distinct, quartiles }, at) => {
    const [present, min = null, max = null, mean = null, std = null] = streamed;
    const [p25 = null, p50 = null, p75 = null] = quartiles;
    const count = Number(present);
    return { ...(columns[at] as Column), count, nulls: rows - count, distinct, min, p25, p50, p75, max, mean, std };
  });
}

/** Profiles every column of a frame that is cheap to read again. `report` hears the share that is done. */
export async function describeSaved(frame: Frame, report: (fraction: number) => void): Promise<Profile[]> {
  const [fields, rows] = [await schemaOf(frame), await countRows(frame)];
  const atOnce = rows > PART_ROWS ? 1 : Math.min(COLUMNS_AT_ONCE, Math.floor(CELLS_AT_ONCE / rows));
  const profiles: Profile[] = [];
  for (let first = 0; first < fields.length; first += atOnce) {
    report(first / fields.length);
    profiles.push(...(await describeBatch(frame, rows, fields.slice(first, first + atOnce))));
  }
  return profiles;
}

export const describeFrame = (frame: Frame, report: (fraction: number) => void = () => {}): Promise<Profile[]> =>
  withSaved(frame, (saved) => describeSaved(saved, report));
