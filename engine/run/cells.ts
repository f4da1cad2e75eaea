// Reads a few rows of a stage as canonical text, each column by the quickest way available.
import { readRowsAt } from '../formats/csv/prepare/rows.ts';
import type { Cell } from '../model/column.ts';
import { collectCells } from '../polars/cells.ts';
import { col } from '../polars/expr.ts';
import { filter, slice, withRowIndex, type Frame } from '../polars/frame.ts';
import { isIn } from '../polars/functions/values.ts';
import { inlineFrame, listLit, type Physical } from '../polars/inline.ts';
import { canReadCells, type CellReader } from './arrow/read.ts';
import { fieldOf, nameOf, type ColumnStore } from './column-store.ts';
import { unstoredIn } from './copies.ts';
import { idsAt, idsIn } from './row-ids.ts';
import { beforeInserting, distinct, insertedIn, withParents } from './stage.ts';
import type { Inserted, Rows, Sequence, StoredColumn, Values } from './stage.ts';
import type { IndexedSource } from './source-stage.ts';
import { frameOf, ingredientsOf, orderedFrame, type Stretch, withComputed } from './stage-frame.ts';

export interface CellSources {
  store: ColumnStore;
  reader: CellReader;
  indexed?: IndexedSource;
  /** Makes the calls that are left in a frame. */
  resolve?: (frame: Frame) => Promise<Frame>;
}

/**
 * From stored columns by position, from the source's file by its index, from the rows among which others were
 * inserted, or by a query over stored or any columns.
 */
type Way = 'position' | 'index' | 'parent' | 'stored query' | 'query';

type Columns = Map<string, Cell[]>;

/** Which of the `ancestors` hold some values, and in which files. Row positions have no files. */
async function locate(
  ancestors: Rows[],
  values: Values,
  store: ColumnStore,
): Promise<{ level: number; column?: StoredColumn } | undefined> {
  for (const [level, rows] of ancestors.entries()) {
    const copy = await store.copyOf(rows, values.key);
    if (copy) return { level, column: copy };
    if (values.kind === 'stored' && values.home === rows.key) return { level, column: values.column };
    if (values.kind === 'position' && values.home === rows.key) return { level };
  }
  return undefined;
}

export type Places = Pick<CellSources, 'store' | 'indexed'>;

async function wayTo(rows: Rows, values: Values, { store, indexed }: Places): Promise<Way> {
  if (rows.count === undefined) return 'query';
  const { formulas, inputs } =
    values.kind === 'formula' ? await ingredientsOf(rows, [values], store) : { formulas: [], inputs: [values] };
  if (formulas.some(({ formula }) => formula.calls)) return 'query';
  if ((await unstoredIn(rows, inputs, store)).length === 0)
    return inputs.every(({ dtype }) => canReadCells(dtype)) ? 'position' : 'stored query';
  const inserted = insertedIn(withParents(rows).at(-1));
  if (inserted && values.kind === 'inherited') {
    const way = await wayTo(inserted.parent, values.from, { store, indexed });
    return way === 'query' ? way : 'parent';
  }
  return values.kind === 'scanned' && values.home === indexed?.key ? 'index' : 'query';
}

export type Ways = Record<Way, Values[]>;

/** The values, each once, by the quickest way to them. */
export async function waysTo(rows: Rows, wanted: Values[], places: Places): Promise<Ways> {
  const ways: Ways = { position: [], index: [], parent: [], 'stored query': [], query: [] };
  for (const values of distinct(wanted)) ways[await wayTo(rows, values, places)].push(values);
  return ways;
}

function columnsFrom(rows: Cell[][], wanted: Values[]): Columns {
  return new Map(wanted.map(({ key }, at) => [key, rows.map((row) => row[at] ?? null)]));
}

/** `positions` has the rows' positions in each of the `ancestors`. */
async function byPosition(
  ancestors: Rows[],
  positions: number[][],
  wanted: Values[],
  { store, reader }: CellSources,
): Promise<Columns> {
  const { formulas, inputs } = await ingredientsOf(ancestors[0] as Rows, wanted, store);
  const read = new Map<string, Physical[]>();
  for (const values of inputs) {
    const { level = 0, column } = (await locate(ancestors, values, store)) ?? {};
    const at = positions[level] ?? [];
    read.set(values.key, column ? reader.cellsAt(column, values.dtype, at) : at.map(String));
  }
  // Text is its own canonical text, and may be long.
  const spelt = wanted.filter(({ key, dtype }) => dtype !== 'String' || !read.has(key));
  const texts: Columns = new Map(wanted.map(({ key }) => [key, read.get(key) as Cell[]]));
  if (spelt.length === 0) return texts;
  const needed = distinct([...spelt, ...formulas.flatMap((values) => values.inputs)]).filter(({ key }) =>
    read.has(key),
  );
  const table = inlineFrame([
    { name: nameOf({ key: 'row' }), dtype: 'String', cells: (positions[0] ?? []).map(() => null) },
    ...needed.map((values) => ({ ...fieldOf(values), cells: read.get(values.key) ?? [] })),
  ]);
  const computed = withComputed(table, formulas);
  return new Map([...texts, ...columnsFrom(await collectCells(computed, spelt.map(fieldOf)), spelt)]);
}

async function byIndex(rows: number[], wanted: Values[], { index, names }: IndexedSource): Promise<Columns> {
  const places = wanted.map((values) => (values.kind === 'scanned' ? names.indexOf(values.name) : -1));
  return columnsFrom(await readRowsAt(index, rows, places), wanted);
}

async function byParent(inserted: Inserted, rows: number[], wanted: Values[], sources: CellSources): Promise<Columns> {
  const before = rows.map((row) => beforeInserting(inserted, row));
  const old = before.filter((row) => typeof row === 'number');
  const from = wanted.flatMap((values) => (values.kind === 'inherited' ? values.from : []));
  const found = (old.length > 0 ? await cellsAt(inserted.parent, old, from, sources) : []).values();
  return columnsFrom(
    before.map((row) => (typeof row === 'number' && found.next().value) || []),
    wanted,
  );
}

async function byQuery(rows: Rows, positions: number[], wanted: Values[], sources: CellSources): Promise<Columns> {
  const ascending = positions.toSorted((a, b) => a - b);
  const first = ascending[0] ?? 0;
  const count = (ascending.at(-1) ?? 0) - first + 1;
  let frame = await frameOf(rows, wanted, sources.store, { first, count });
  if (count > positions.length) {
    const name = nameOf({ key: 'row' });
    const chosen = await listLit(inlineFrame([{ name, dtype: 'UInt32', cells: ascending.map(String) }]));
    frame = filter(withRowIndex(frame, name, first), isIn(col(name), chosen));
  }
  const found = await collectCells((await sources.resolve?.(frame)) ?? frame, wanted.map(fieldOf));
  const places = new Map(ascending.map((position, at) => [position, at]));
  return columnsFrom(
    positions.map((position) => found[places.get(position) ?? -1] ?? []),
    wanted,
  );
}

async function streamedCells(
  sequence: Sequence,
  wanted: Values[],
  stretch: Stretch,
  sources: CellSources,
): Promise<Cell[][]> {
  const frame = slice(await orderedFrame(sequence, wanted, sources.store), stretch.first, stretch.count);
  const all = distinct(wanted);
  const rows = await collectCells((await sources.resolve?.(frame)) ?? frame, all.map(fieldOf));
  const places = wanted.map(({ key }) => all.findIndex((values) => values.key === key));
  return rows.map((row) => places.map((place) => row[place] ?? null));
}

/** A stretch of rows in the order in which they show, cut off at the table's end. */
export async function readCells(
  sequence: Sequence,
  wanted: Values[],
  stretch: Stretch,
  sources: CellSources,
): Promise<Cell[][]> {
  const { rows, order } = sequence;
  if (rows.count === undefined) return streamedCells(sequence, wanted, stretch, sources);
  const count = Math.min(stretch.count, rows.count - stretch.first);
  if (count <= 0) return [];
  const shown: number[] = order ? [] : Array.from({ length: count }, (_, at) => stretch.first + at);
  if (order) for (const ids of idsIn(order.ids, stretch.first, count)) for (const id of ids) shown.push(id);
  return cellsAt(rows, shown, wanted, sources);
}

/** Some of the rows that have been counted, by their positions. */
export async function cellsAt(rows: Rows, shown: number[], wanted: Values[], sources: CellSources): Promise<Cell[][]> {
  const [ancestors, positions] = [withParents(rows), [shown]];
  for (const one of ancestors) if (one.kind === 'picked') positions.push(idsAt(one.ids, positions.at(-1) ?? []));

  const ways = await waysTo(rows, wanted, sources);
  const queried = [...ways['stored query'], ...ways.query];
  const inserted = insertedIn(ancestors.at(-1));
  const columns = new Map([
    ...(ways.position.length > 0 ? await byPosition(ancestors, positions, ways.position, sources) : []),
    ...(ways.index.length > 0 && sources.indexed
      ? await byIndex(positions.at(-1) ?? [], ways.index, sources.indexed)
      : []),
    ...(ways.parent.length > 0 && inserted
      ? await byParent(inserted, positions.at(-1) ?? [], ways.parent, sources)
      : []),
    ...(queried.length > 0 ? await byQuery(rows, shown, queried, sources) : []),
  ]);
  const cells = wanted.map(({ key }) => columns.get(key) ?? []);
  return shown.map((_, row) => cells.map((column) => column[row] ?? null));
}
