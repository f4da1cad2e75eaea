// A stage is a step's result, described by where its rows and columns come from. It is plain data, and holds no cells.
import type { Formula } from '../polars/analysis/formula.ts';
import type { RowOperation } from '../polars/analysis/row-operation.ts';
import type { Column } from '../model/column.ts';
import type { DType, Field } from '../model/dtype.ts';
import type { Frame } from '../polars/frame.ts';
import { digest } from '../store/cache-folder.ts';

/** A whole column in Arrow files that may hold others too. Several files hold its rows one after another. */
export interface StoredColumn {
  paths: string[];
  field: string;
}

/** A column's values, whatever it is called and whichever of its rows are left. Equal keys mean equal values. */
export type Values = { key: string; dtype: DType } &
  /** `depth` counts the longest chain of formulas that ends in it. */
  (
    | { kind: 'formula'; formula: Formula; inputs: Values[]; depth: number }
    /** `home` is the key of the rows that these values belong to, one value for each row. */
    | { kind: 'scanned'; home: string; scan: Scan; name: string }
    | { kind: 'stored'; home: string; column: StoredColumn }
    /** The values `from` the rows before an insertion, with null in each inserted row. */
    | { kind: 'inherited'; home: string; from: Values }
    /** Each row's number among its home's, from 0. */
    | { kind: 'position'; home: string }
    /** A column that its home's operation makes. */
    | { kind: 'made'; home: string; name: string }
  );

export interface Scan {
  key: string;
  /** Tells apart the scans of one key that give only some of its columns. */
  part?: string;
  frame: Frame;
}

/**
 * Rows that are not taken from other rows: a source's or a stored result's. Without a count, they are those of a plan
 * that has not been run.
 */
export interface BaseRows {
  kind: 'base';
  key: string;
  count?: number;
  /** Any one column, which gives the rows where no other is read. */
  anchor: Values;
  /** Copies that were made while the source was read, by their values' keys. */
  copies?: Map<string, StoredColumn>;
  inserted?: Inserted;
}

/** The rows are the parent's, in its order, with blank ones `added` at these ascending positions. */
export interface Inserted {
  parent: Rows;
  added: { id: string; position: number }[];
}

/** Some of the parent's rows, in the parent's order. */
export interface PickedRows {
  kind: 'picked';
  key: string;
  count: number;
  parent: Rows;
  /** A file of their positions among the parent's rows. */
  ids: string;
  /** The same as a column of booleans, by which Polars filters. */
  mask: StoredColumn;
}

/** The rows that an operation gives, each time that it is run. */
export interface StreamedRows {
  kind: 'streamed';
  key: string;
  count?: undefined;
  input: Sequence;
  operation: RowOperation;
  /** The values of `operation.reads`. */
  reads: Values[];
}

export type Rows = BaseRows | PickedRows | StreamedRows;

/** Stored columns are never sorted. A sort's result is a file of the rows' positions, in the order in which they show. */
export interface Order {
  key: string;
  ids: string;
}

export interface Sequence {
  rows: Rows;
  order?: Order;
}

/** The source's column that a stage's column still is. */
export interface Lineage {
  name: string;
  /** Its cells as they stand in a text file. */
  text?: Values;
  /** Its values in the source, once a step has rewritten the column. A cell that still has that value is unchanged. */
  original?: Values;
}

export type Display = Pick<Column, 'format' | 'dateFormat' | 'computed' | 'decimals' | 'inDays' | 'total'>;

export interface StageColumn extends Field, Display {
  values: Values;
  source?: Lineage;
}

export interface Stage extends Sequence {
  columns: StageColumn[];
  /** It has not been stored, and two runs of it may differ. */
  volatile?: boolean;
}

export const keyOf = (...parts: unknown[]): string => digest(JSON.stringify(parts)).slice(0, 24);
export const keysOf = (values: readonly Values[]): string[] => values.map(({ key }) => key);
export const valuesOf = (columns: readonly StageColumn[]): Values[] => columns.map(({ values }) => values);

/**
 * The source's text and original values, which an export needs to find a column's unchanged cells and to write them as
 * they stood.
 */
export const asWritten = ({ source }: StageColumn): Values[] =>
  [source?.text, source?.original].filter((values) => values !== undefined);

/** The column with other values. `forSource` replaces those that `asWritten` gives. */
export function mapValues(
  { values, source, ...column }: StageColumn,
  forValues: (values: Values) => Values,
  forSource = forValues,
): StageColumn {
  return {
    ...column,
    values: forValues(values),
    source: source && {
      name: source.name,
      text: source.text && forSource(source.text),
      original: source.original && forSource(source.original),
    },
  };
}

export const distinct = (values: readonly Values[]): Values[] => [
  ...new Map(values.map((one) => [one.key, one])).values(),
];

export const stageKey = ({ rows, order, columns }: Stage): string =>
  keyOf(rows.key, order?.key, ...columns.map(({ name, values }) => [name, values.key]));

export const positionIn = ({ key }: Rows): Values => ({
  kind: 'position',
  key: keyOf(key, 'position'),
  dtype: 'UInt32',
  home: key,
});

export const scanned = (home: string, scan: Scan, { name, dtype }: Field): Values => ({
  kind: 'scanned',
  key: keyOf(scan.key, name),
  dtype,
  home,
  scan,
  name,
});

/** The path of a stored column is never used twice, so what is computed from one cannot be taken for another's. */
export const stored = (home: string, column: StoredColumn, dtype: DType): Values => ({
  kind: 'stored',
  key: keyOf(column),
  dtype,
  home,
  column,
});

export function parentOf(rows: Rows): Rows | undefined {
  if (rows.kind === 'streamed') return rows.operation.rows === 'new' ? undefined : rows.input.rows;
  return rows.kind === 'picked' ? rows.parent : undefined;
}

/** These rows, and then each of those that they were taken from. */
export function withParents(rows: Rows): Rows[] {
  const ancestors: Rows[] = [];
  for (let one: Rows | undefined = rows; one; one = parentOf(one)) ancestors.push(one);
  return ancestors;
}

export const insertedIn = (rows: Rows | undefined): Inserted | undefined =>
  rows?.kind === 'base' ? rows.inserted : undefined;

/** As `withParents`, and on through any insertions, to the table that the records come from. */
export function ancestryOf(rows: Rows): Rows[] {
  const ancestors = withParents(rows);
  const inserted = insertedIn(ancestors.at(-1));
  return inserted ? [...ancestors, ...ancestryOf(inserted.parent)] : ancestors;
}

function addedWhile({ added }: Inserted, holds: (position: number, at: number) => boolean): number {
  let [low, high] = [0, added.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (holds(added[middle]?.position ?? 0, middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** A row's position among the parent's, or the id of a new one. */
export function beforeInserting(inserted: Inserted, position: number): number | string {
  const above = addedWhile(inserted, (one) => one < position);
  const next = inserted.added[above];
  return next?.position === position ? next.id : position - above;
}

export const afterInserting = (inserted: Inserted, position: number): number =>
  position + addedWhile(inserted, (one, at) => one - at <= position);

/** A stage over a frame's own rows and columns. */
export function stageOver(scan: Scan, fields: readonly Field[], count?: number): Stage {
  const columns = fields.map((field) => ({ ...field, values: scanned(scan.key, scan, field) }));
  const anchor = columns[0]?.values ?? scanned(scan.key, scan, { name: '', dtype: 'Null' });
  return { rows: { kind: 'base', key: scan.key, count: columns.length > 0 ? count : undefined, anchor }, columns };
}

/** How many rows there are, where that is known without running anything. */
export function countOf(rows: Rows): number | undefined {
  if (rows.kind !== 'streamed') return rows.count;
  return rows.operation.rows === 'same' || rows.operation.rows === 'reordered' ? countOf(rows.input.rows) : undefined;
}

/** As many rows, for counting them without a sort. */
export function withoutOrder(rows: Rows): Rows {
  if (rows.kind !== 'streamed' || rows.operation.order !== 'passes' || rows.input.order === undefined) return rows;
  return { ...rows, input: { rows: rows.input.rows } };
}
