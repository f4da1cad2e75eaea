// What identifies a row: its cells in the table that it comes from, which later filters, sorts and formulas leave alone.
import type { Cell } from '../model/column.ts';
import { digitsOf, kindOf, type Field } from '../model/dtype.ts';
import { collectCells } from '../polars/cells.ts';
import { alias, col, len, type Expr } from '../polars/expr.ts';
import { filter, select, slice, withColumns, withRowIndex } from '../polars/frame.ts';
import { aggregate } from '../polars/frames/groups.ts';
import { min } from '../polars/functions/aggregates.ts';
import { all } from '../polars/functions/horizontal.ts';
import { isIn } from '../polars/functions/values.ts';
import { inlineFrame, listLit } from '../polars/inline.ts';
import { textOf } from '../polars/text.ts';
import { CellReader } from './arrow/read.ts';
import { cellsAt } from './cells.ts';
import { fieldOf, nameOf } from './column-store.ts';
import { idsAt, placesIn } from './row-ids.ts';
import { afterInserting, ancestryOf, distinct, insertedIn, keyOf, withParents, positionIn, valuesOf } from './stage.ts';
import type { Rows, Sequence, StageColumn, Values } from './stage.ts';
import { frameOf, orderedFrame } from './stage-frame.ts';
import { countIn, type Workspace } from './workspace.ts';

/** This many rows at each end of a table go into its digest. */
const DIGEST_ROWS = 100;
const [ROW, COUNT] = [nameOf({ key: 'row' }), nameOf({ key: 'count' })];

/** A stored cell as its column would spell it now, since the next file may hold 20.0 where this one held 20. */
export function respelt(cell: Cell, { dtype }: Field): Cell {
  if (cell === null) return null;
  const kind = kindOf(dtype);
  if (kind === 'date') return cell.replace(/ 00:00:00$/, '');
  if (kind === 'datetime') return /^\d{4}-\d\d-\d\d$/.test(cell) ? `${cell} 00:00:00` : cell;
  const [, whole, fraction = ''] = /^(-?\d+)(?:\.(\d*?)0*)?$/.exec(cell) ?? [];
  if (whole === undefined || !['integer', 'float', 'decimal'].includes(kind)) return cell;
  const digits = fraction.padEnd(kind === 'float' ? 1 : (digitsOf(dtype)?.scale ?? 0), '0');
  return digits ? `${whole}.${digits}` : whole;
}

async function isAmong(name: string, dtype: 'UInt32' | 'String', cells: Cell[]): Promise<Expr> {
  return isIn(col(name), await listLit(inlineFrame([{ name, dtype, cells: [...new Set(cells)] }])), true);
}

export interface NumberedRow {
  /** From 0, as the rows show. */
  number: number;
  cells: Cell[];
}

/** The rows whose `key`, or else whose number, is among some. It is for rows that have not been stored. */
async function rowsByQuery(
  sequence: Sequence,
  wanted: Values[],
  numbers: number[],
  { store, job }: Workspace,
  key?: Values,
): Promise<NumberedRow[]> {
  const read = distinct([...wanted, ...(key ? [key] : [])]);
  const numbered = withRowIndex(await orderedFrame(sequence, read, store), ROW);
  const chosen = filter(numbered, await isAmong(key ? nameOf(key) : ROW, 'UInt32', numbers.map(String)));
  const rows = await collectCells(await job.resolve(chosen), [{ name: ROW, dtype: 'UInt32' }, ...read.map(fieldOf)]);
  const places = wanted.map(({ key }) => read.findIndex((values) => values.key === key));
  return rows.map(([number, ...cells]) => ({ number: Number(number), cells: places.map((at) => cells[at] ?? null) }));
}

/** The cells of those of these rows that exist, by their numbers from 0. */
export async function rowsAt(
  sequence: Sequence,
  wanted: Values[],
  numbers: number[],
  space: Workspace,
): Promise<Map<number, Cell[]>> {
  const { rows, order } = sequence;
  if (rows.count === undefined)
    return new Map((await rowsByQuery(sequence, wanted, numbers, space)).map(({ number, cells }) => [number, cells]));
  const inside = [...new Set(numbers)].filter((number) => number < (rows.count ?? 0));
  const indexed = space.indexed.get((ancestryOf(rows).at(-1) as Rows).key);
  const sources = { store: space.store, reader: new CellReader(), indexed, resolve: space.job.resolve };
  const found =
    inside.length > 0 ? await cellsAt(rows, order ? idsAt(order.ids, inside) : inside, wanted, sources) : [];
  return new Map(inside.map((number, at) => [number, found[at] ?? []]));
}

/** What has become of some of the `origin`'s rows, by their positions there. A filter leaves none, and a join may leave several. */
export async function descendantsOf(
  origin: Rows,
  positions: number[],
  sequence: Sequence,
  wanted: Values[],
  space: Workspace,
): Promise<Map<number, NumberedRow[]>> {
  const ancestors = withParents(sequence.rows);
  const base = ancestors.at(-1) as Rows;
  const inserted = insertedIn(base);
  if (inserted && !ancestors.some(({ key }) => key === origin.key)) {
    const before = await descendantsOf(origin, positions, { rows: inserted.parent }, [], space);
    const inBase = (rows: NumberedRow[]) => rows.map(({ number }) => afterInserting(inserted, number));
    const after = await descendantsOf(base, [...before.values()].flatMap(inBase), sequence, wanted, space);
    return new Map(
      [...before].map(([position, rows]) => [position, inBase(rows).flatMap((at) => after.get(at) ?? [])]),
    );
  }
  const found = new Map(positions.map((position): [number, NumberedRow[]] => [position, []]));
  if (sequence.rows.count === undefined) {
    const key = positionIn(origin);
    for (const { number, cells } of await rowsByQuery(sequence, [...wanted, key], positions, space, key))
      found.get(Number(cells.at(-1)))?.push({ number, cells });
    return found;
  }
  const below = ancestors
    .slice(
      0,
      ancestors.findIndex(({ key }) => key === origin.key),
    )
    .reverse();
  const files = [
    ...below.flatMap((rows) => (rows.kind === 'picked' ? rows.ids : [])),
    sequence.order?.ids ?? [],
  ].flat();
  const numbers = files.reduce<(number | undefined)[]>((ids, path) => placesIn(path, ids), [...found.keys()]);
  const rows = await rowsAt(
    sequence,
    wanted,
    numbers.filter((number) => number !== undefined),
    space,
  );
  [...found.values()].forEach((list, at) => {
    const number = numbers[at];
    if (number !== undefined) list.push({ number, cells: rows.get(number) ?? [] });
  });
  return found;
}

/** Some rows of a table, and a digest that stays the same where its file is only copied or saved again. */
export async function withDigest(
  rows: Rows,
  columns: StageColumn[],
  positions: number[],
  space: Workspace,
): Promise<{ digest: string; cells: Map<number, Cell[]> }> {
  const count = rows.count ?? (await countIn(await frameOf(rows, [], space.store), space));
  const ends = Array.from({ length: Math.min(count, DIGEST_ROWS) }, (_, at) => [at, count - 1 - at]).flat();
  const cells = await rowsAt({ rows }, valuesOf(columns), [...ends, ...positions], space);
  return {
    digest: keyOf(
      count,
      ends.map((position) => cells.get(position)),
    ).slice(0, 16),
    cells,
  };
}

export interface Occurrences {
  count: number;
  /** The number of the first, from 0. */
  first?: number;
}

/** How often each of some rows of cells occurs among the first `upTo` rows, in one pass. */
export async function occurrencesOf(
  sequence: Sequence,
  columns: StageColumn[],
  sought: Cell[][],
  { store, job }: Workspace,
  upTo?: number,
): Promise<Occurrences[]> {
  const read = distinct(valuesOf(columns));
  const whole = withRowIndex(await orderedFrame(sequence, read, store), ROW);
  const texts = withColumns(
    upTo === undefined ? whole : slice(whole, 0, upTo),
    read.map(fieldOf).map(({ name, dtype }) => alias(textOf(col(name), dtype), name)),
  );
  const tests = await Promise.all(
    columns.map(({ values }, at) =>
      isAmong(
        nameOf(values),
        'String',
        sought.map((cells) => cells[at] ?? null),
      ),
    ),
  );
  const likely = tests.length > 0 ? filter(texts, all(tests)) : texts;
  const figures = [alias(len, COUNT), alias(min(col(ROW)), ROW)];
  const groups =
    read.length > 0
      ? aggregate(likely, { keys: read.map(nameOf).map(col), ordered: false }, figures)
      : select(likely, figures);
  const places = columns.map(({ values }) => read.findIndex(({ key }) => key === values.key));
  const found = new Map(
    (await collectCells(await job.runnable(groups))).map((row) => [
      JSON.stringify(places.map((at) => row[at])),
      { count: Number(row.at(-2)), first: Number(row.at(-1)) },
    ]),
  );
  return sought.map((cells) => found.get(JSON.stringify(cells)) ?? { count: 0 });
}
