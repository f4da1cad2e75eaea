// Exact statistics in bounded memory: short columns many at a time, and long ones by way of files.
import { columnOf, kindOf, type Field } from '../../model/dtype.ts';
import { col, type Expr } from '../../polars/expr.ts';
import type { Frame } from '../../polars/frame.ts';
import { aggregate } from '../../polars/frames/groups.ts';
import { count, distinctCount, implode, max, mean, min, std } from '../../polars/functions/aggregates.ts';
import { at as itemAt, element, list } from '../../polars/functions/lists.ts';
import { countRows, schemaOf } from '../../polars/run.ts';
import { textOf } from '../../polars/text.ts';
import type { Cell, Kind } from '../../model/column.ts';
import { figuresFor, type Profile } from '../../model/profile.ts';
import { figuresOf } from './figures.ts';
import { valuesAtRanks } from './ranks.ts';
import { inParts, numbered, PART_ROWS, sampleOf, staged } from './stage.ts';

const CELLS_AT_ONCE = 1_000_000;
const COLUMNS_AT_ONCE = 100;
const SAMPLE_ROWS = 100_000;
const FEW_VALUES = 2000;

const isOpaque = (kind: Kind): boolean => kind === 'nested' || kind === 'null';
/** Polars cannot hash every nested type, but their text is equal just where they are. */
const valuesOf = ({ name, dtype }: Field): Expr => (isOpaque(kindOf(dtype)) ? textOf(col(name), dtype) : col(name));

/** The count, then whichever of min, max, mean and deviation the type has. */
function streamedFigures(values: Expr, kind: Kind): Expr[] {
  const all = { min: min(values), max: max(values), mean: mean(values), std: std(values, { ddof: 1 }) };
  return [count(values), ...figuresFor(kind).flatMap((name) => (name in all ? all[name as keyof typeof all] : []))];
}

/** Polars' `nearest` method, which its `describe` uses: each quartile is a value of the column. */
const quartileRanks = (kind: Kind, present: number): number[] =>
  figuresFor(kind).includes('p50') && present > 0 ? [0.25, 0.5, 0.75].map((q) => Math.round((present - 1) * q)) : [];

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

const groupsIn = (column: Frame): Promise<number> =>
  countRows(aggregate(column, { keys: [col('0')], ordered: false }, []));

async function longFigures(column: Frame, rows: number, present: number, ranks: number[]): Promise<Cell[]> {
  // Where a random sample repeats itself this much, few rows can hold a value that it lacks.
  const few = (await groupsIn(sampleOf(column, rows, SAMPLE_ROWS))) <= FEW_VALUES;
  const parts = few ? [await groupsIn(column)] : await inParts(column, rows, col('0'), groupsIn);
  const distinct = parts.reduce((total, part) => total + part, 0);
  return [String(distinct), ...(ranks.length > 0 ? await valuesAtRanks(column, present, ranks) : [])];
}

async function describeBatch(table: Frame, rows: number, fields: Field[]): Promise<Profile[]> {
  const columns = fields.map(columnOf);
  const frame = numbered(table, fields.map(valuesOf));
  const streamed = await figuresOf(
    frame,
    columns.map(({ kind }, at) => streamedFigures(col(String(at)), kind)),
  );
  const counts = streamed.map(([present]) => Number(present));
  const ranks = columns.map(({ kind }, at) => quartileRanks(kind, counts[at] ?? 0));
  const held =
    rows > PART_ROWS ? [await longFigures(frame, rows, counts[0] ?? 0, ranks.flat())] : await heldFigures(frame, ranks);
  return columns.map((column, at) => {
    const [, min = null, max = null, mean = null, std = null] = streamed[at] ?? [];
    const [distinct, p25 = null, p50 = null, p75 = null] = held[at] ?? [];
    const count = counts[at] ?? 0;
    return { ...column, count, nulls: rows - count, distinct: Number(distinct), min, p25, p50, p75, max, mean, std };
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
  staged(frame, (saved) => describeSaved(saved, report));
