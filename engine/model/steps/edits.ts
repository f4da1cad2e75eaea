// The steps that are made by hand in the grid: they set cells, and insert and delete rows.
import * as v from 'valibot';
import type { Cell } from '../column.ts';
import { asClock } from '../shown-text.ts';
import { whole } from '../whole.ts';
import { stepOf } from './fields.ts';

const cell = v.nullable(v.string());
const rowNumber = v.pipe(whole, v.minValue(1));

const recordCell = v.strictObject({
  column: v.string(),
  /** The column's name in the source, where a step has renamed it. */
  source_column: v.optional(v.string()),
  old: cell,
  value: cell,
  /** `old` and `value` are durations, which show as `26:30:00`. */
  duration: v.optional(v.boolean()),
});

const rowRecord = v.strictObject({
  /** What a title calls the record. */
  label: v.optional(v.string()),
  /** Its cells in the table that it comes from: the source, or the result of a step that makes rows of its own. */
  values: v.record(v.string(), cell),
  /**
   * A digest of that table, and the record's row in it. In the same table, this tells identical rows apart.
   * Where the table is the source, `file` tells that its rows are the same, however their cells are read.
   */
  seen: v.optional(v.strictObject({ table: v.string(), row: rowNumber, file: v.optional(v.string()) })),
  /** For a row that a step has inserted, its id. Such a record has no `values`. */
  added: v.optional(v.string()),
});

const editedRecord = v.strictObject({ ...rowRecord.entries, cells: v.pipe(v.array(recordCell), v.minLength(1)) });

/** A blank row. It goes at the end if it has no record to go `above`, or that is not in the table. */
const insertedRow = v.strictObject({ id: v.string(), above: v.optional(rowRecord) });

export type RecordCell = v.InferOutput<typeof recordCell>;
export type RowRecord = v.InferOutput<typeof rowRecord>;
export type InsertedRow = v.InferOutput<typeof insertedRow>;
export type EditedRecord = v.InferOutput<typeof editedRecord>;

/** An edit's old or new value as the grid shows it. */
export const shownIn = ({ duration }: Pick<RecordCell, 'duration'>, value: Cell): Cell =>
  duration && value ? asClock(value) : value;

/** `row` counts from 1, in the table that the step starts from. */
const numberedCell = v.strictObject({ row: rowNumber, column: v.string(), value: cell });

export type NumberedCell = v.InferOutput<typeof numberedCell>;

export const EDIT_STEPS = [
  stepOf('edit_records', { records: v.pipe(v.array(editedRecord), v.minLength(1)) }),
  stepOf('delete_records', { records: v.pipe(v.array(rowRecord), v.minLength(1)) }),
  stepOf('insert_rows', { rows: v.pipe(v.array(insertedRow), v.minLength(1)) }),
  stepOf('edit', { cells: v.pipe(v.array(numberedCell), v.minLength(1)) }),
] as const;

/** A cell of a recipe's table as an edit would store it, and where among the steps that edit belongs. */
export interface IdentifiedCell {
  record: RowRecord;
  cell: RecordCell;
  /** How many steps come before the edit. */
  after: number;
  /** How many steps it takes to make the column. Later ones leave its values alone, unless they are edits. */
  made: number;
}

/** What was changed by hand in a view, by its rows from 0. */
export interface EditMarks {
  cells: { row: number; column: string; old: Cell }[];
  inserted: number[];
}
