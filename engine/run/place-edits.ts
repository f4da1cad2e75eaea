// Gives each edit, deletion and insertion its row, so that the step can run by row numbers.
import type { Cell } from '../model/column.ts';
import { kindOf } from '../model/dtype.ts';
import { ProblemError, type Problem } from '../model/problem.ts';
import type { LostEdit } from '../model/problems/edits.ts';
import { asClock } from '../model/shown-text.ts';
import { shownIn, type EditedRecord, type InsertedRow, type RowRecord } from '../model/steps/edits.ts';
import type { NumberedCell, RecordCell } from '../model/steps/edits.ts';
import { deletionInWords } from '../steps/kinds/delete-records.ts';
import { editInWords } from '../steps/kinds/edit-records.ts';
import { valueInWords } from '../steps/parts/words.ts';
import { findRecords, type Found } from './find-records.ts';
import type { NewRow } from './inserted-rows.ts';
import { formulaCells, type TypedRow } from './new-row-formulas.ts';
import type { Query } from './query.ts';
import { respelt } from './records.ts';
import type { Stage, StageColumn } from './stage.ts';
import type { Workspace } from './workspace.ts';

/** The column of an edited cell, even if an earlier step has renamed it since. */
export function columnFor({ column, source_column = column }: RecordCell, { columns }: Stage): StageColumn | undefined {
  return columns.find(({ name }) => name === column) ?? columns.find(({ source }) => source?.name === source_column);
}

/**
 * Whether a cell still has its stored value. Floats get a tolerance, since a mean's last digit may differ between runs.
 */
export function isSame(stored: Cell, now: Cell, column: StageColumn): boolean {
  if (respelt(stored, column) === respelt(now, column)) return true;
  if (stored && now && kindOf(column.dtype) === 'duration') return asClock(stored) === asClock(now);
  if (stored === null || now === null || kindOf(column.dtype) !== 'float') return false;
  return Math.abs(Number(stored) / Number(now) - 1) < 1e-14;
}

export interface Placed {
  cells: NumberedCell[];
  lost: LostEdit[];
}

/** The new rows among the `records`, as they are once these `cells` are set. */
async function typedRows(
  records: EditedRecord[],
  cells: Map<string, NumberedCell>,
  query: Query,
  stages: Stage[],
  space: Workspace,
): Promise<TypedRow[]> {
  const [input, added] = [stages.at(-1) as Stage, records.filter(({ added }) => added !== undefined)];
  if (added.length === 0 || input.columns.every(({ source }) => source)) return [];
  const typed = new Map(added.map(({ added }) => [added, new Set<StageColumn>()]));
  const soFar = query.recipe.steps.filter(({ off }) => !off).slice(0, stages.length - 1);
  for (const record of [...soFar.flatMap((step) => (step.kind === 'edit_records' ? step.records : [])), ...added])
    for (const column of record.cells.flatMap((cell) => columnFor(cell, input) ?? []))
      typed.get(record.added)?.add(column);
  return [...(await findRecords(added, query, stages, input.columns, space))].flatMap(([{ added }, found]) => {
    if (typeof found !== 'object') return [];
    const now = input.columns.map(({ name }, at) => {
      const { value = found.cells[at] ?? null } = cells.get(`${found.number}:${name}`) ?? {};
      return value;
    });
    return { row: found.number + 1, cells: now, typed: typed.get(added) ?? new Set() };
  });
}

/** `stages` are those of the source and of each step before the edit. */
export async function placeEdits(
  records: EditedRecord[],
  query: Query,
  stages: Stage[],
  space: Workspace,
): Promise<Placed> {
  const input = stages.at(-1) as Stage;
  const wanted = [...new Set(records.flatMap(({ cells }) => cells.flatMap((cell) => columnFor(cell, input) ?? [])))];
  const rows = await findRecords(records, query, stages, wanted, space);
  const [placed, lost] = [new Map<string, NumberedCell>(), [] as LostEdit[]];
  /** Places an edit, or gives the reason why it is lost. */
  function place(cell: RecordCell, row: Found, isNew: boolean): string | undefined {
    if (typeof row !== 'object') return row;
    const column = columnFor(cell, input);
    if (!column) return stages.some((stage) => columnFor(cell, stage)) ? undefined : 'its column is gone';
    const key = `${row.number}:${column.name}`;
    const { value: now = row.cells[wanted.indexOf(column)] ?? null } = placed.get(key) ?? {};
    // In a new row, a formula's cell may be computed by this very step.
    if (!isSame(cell.old, now, column) && (!isNew || column.source))
      return `the cell now holds ${valueInWords(shownIn(cell, now))}`;
    placed.set(key, { row: row.number + 1, column: column.name, value: cell.value });
    return undefined;
  }
  for (const [at, record] of records.entries()) {
    for (const [index, cell] of record.cells.entries()) {
      const reason = place(cell, rows.get(record), record.added !== undefined);
      if (reason) lost.push({ record: at, cell: index, title: editInWords(record, cell), reason });
    }
  }
  const following = await formulaCells(await typedRows(records, placed, query, stages, space), stages, space);
  return { cells: [...placed.values(), ...following], lost };
}

/** The numbers from 0 of the rows to delete. */
export async function placeDeletions(
  records: RowRecord[],
  query: Query,
  stages: Stage[],
  space: Workspace,
): Promise<{ numbers: number[]; lost: LostEdit[] }> {
  const rows = await findRecords(records, query, stages, [], space);
  const [numbers, lost] = [new Set<number>(), [] as LostEdit[]];
  for (const [at, record] of records.entries()) {
    const row = rows.get(record);
    if (typeof row === 'object') numbers.add(row.number);
    else if (row) lost.push({ record: at, cell: 0, title: deletionInWords(record), reason: row });
  }
  return { numbers: [...numbers], lost };
}

export async function placeNewRows(
  rows: InsertedRow[],
  query: Query,
  stages: Stage[],
  space: Workspace,
): Promise<NewRow[]> {
  const neighbours = rows.flatMap(({ above }) => above ?? []);
  const found = await findRecords(neighbours, query, stages, [], space);
  return rows.map(({ id, above }) => {
    const row = above && found.get(above);
    return { id, above: typeof row === 'object' ? row.number : undefined };
  });
}

/** Turns notices of lost edits into an error, for exports and the CLI, where the grid's list of them is not seen. */
export function refuseLostEdits(notices: Problem[]): void {
  const lost = notices.filter((notice) => notice.kind === 'lost-edits');
  if (lost.length === 0) return;
  const step = lost.length === 1 ? lost[0]?.step : undefined;
  throw new ProblemError({ kind: 'lost-edits', edits: lost.flatMap(({ edits }) => edits), step });
}
