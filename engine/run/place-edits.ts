// Finds the row of each edited record, so that the step can run by row numbers.
import { isDeepStrictEqual } from 'node:util';
import { isNumeric, type Cell } from '../model/column.ts';
import { kindOf, type Kind } from '../model/dtype.ts';
import { ProblemError, type Problem } from '../model/problem.ts';
import type { LostEdit } from '../model/problems/edits.ts';
import { numeral } from '../model/problems/wording.ts';
import { asClock } from '../model/shown-text.ts';
import { shownIn, type EditedRecord, type NumberedCell, type RecordCell } from '../model/steps/edits.ts';
import { editInWords } from '../steps/kinds/edit-records.ts';
import { clipped, valueInWords } from '../steps/parts/words.ts';
import type { Query } from './query.ts';
import { descendantsOf, occurrencesOf, respelt, withDigest, type NumberedRow, type Occurrences } from './records.ts';
import { sourceRowsKey } from './same-rows.ts';
import { keyOf, keysOf, lineOf, valuesOf, type Rows, type Stage, type StageColumn } from './stage.ts';
import { ifRoom, type Workspace } from './workspace.ts';

/** A record's row, or why it has none. Undefined where an earlier step has only left it out. */
type Found = NumberedRow | string | undefined;

/** How the cells of each kind begin, or are spelt whole. */
const NUMBER = /^(-?(\d+(\.\d+)?(e[-+]?\d+)?|inf)|NaN)$/;
const DAY = /^\d{4}-\d\d-\d\d($| )/;
const SPELLINGS: Partial<Record<Kind, RegExp>> = {
  boolean: /^(true|false)$/,
  date: DAY,
  datetime: DAY,
  time: /^\d\d:\d\d:\d\d/,
};

const notUnique = (rows: number): string => `${numeral(rows)} rows match it`;

/** The search takes a pass over the table, so its answer is kept for the next edit. */
async function search(rows: Rows, columns: StageColumn[], sought: Cell[][], space: Workspace): Promise<Occurrences[]> {
  const run = () => occurrencesOf({ rows }, columns, sought, space);
  const key = keyOf('records', rows.key, keysOf(valuesOf(columns)), sought);
  return (await ifRoom(1, () => space.store.result(key, run)))?.note ?? run();
}

/** A column that was text when this cell was stored, and has a type now, is compared by its text in the file. */
function comparedBy(cell: Cell, column: StageColumn): StageColumn {
  const { text, original } = column.source ?? {};
  const kind = kindOf(column.dtype);
  const spelling = isNumeric(kind) ? NUMBER : SPELLINGS[kind];
  return cell !== null && text && !original && spelling?.test(cell) === false
    ? { ...column, dtype: text.dtype, values: text }
    : column;
}

/** Where records that name these columns of the `origin` are now, by their cells. */
async function byCells(records: EditedRecord[], origin: Rows, columns: StageColumn[], space: Workspace) {
  const sought = ({ values }: EditedRecord, among: StageColumn[]) =>
    among.map((column) => respelt(values[column.name] ?? null, column));
  const seenAt = records.map(({ seen }) => (seen?.row ?? 1) - 1);
  const { digest, cells } = await withDigest(origin, columns, seenAt, space);
  const found = new Map<EditedRecord, Occurrences>();
  const searches = new Map<string, { among: StageColumn[]; records: EditedRecord[] }>();
  for (const record of records) {
    const { seen, values } = record;
    if (seen?.table === digest && isDeepStrictEqual(cells.get(seen.row - 1), sought(record, columns))) {
      found.set(record, { count: 1, first: seen.row - 1 });
      continue;
    }
    const among = columns.map((column) => comparedBy(values[column.name] ?? null, column));
    const key = keysOf(valuesOf(among)).join();
    if (!searches.has(key)) searches.set(key, { among, records: [] });
    searches.get(key)?.records.push(record);
  }
  for (const { among, records: some } of searches.values()) {
    const rows = some.map((record) => sought(record, among));
    (await search(origin, among, rows, space)).forEach((one, at) => found.set(some[at] as EditedRecord, one));
  }
  return records.map((record) => found.get(record) as Occurrences);
}

/**
 * For records that name the same columns, or else for those of a source that `isUnchanged`.
 * `stages` end in the one that the step starts from.
 */
async function find(
  records: EditedRecord[],
  isUnchanged: boolean,
  stages: Stage[],
  wanted: StageColumn[],
  space: Workspace,
): Promise<Found[]> {
  const input = stages.at(-1) as Stage;
  const [names, line] = [isUnchanged ? [] : Object.keys(records[0]?.values ?? {}), lineOf(input.rows)];
  const lacking = ({ columns }: Stage) => names.find((name) => !columns.some((column) => column.name === name));
  const origins = stages.flatMap((stage) =>
    line.filter(({ key }) => key === stage.rows.key).map((rows) => ({ ...stage, rows })),
  );
  const origin = origins.find((stage) => lacking(stage) === undefined);
  if (!origin) return records.map(() => `its row had a column “${clipped(lacking(origins[0] ?? input) ?? '')}”`);

  const columns = origin.columns.filter(({ name }) => names.includes(name));
  const matches = isUnchanged
    ? records.map(({ seen }): Occurrences => ({ count: 1, first: (seen?.row ?? 1) - 1 }))
    : await byCells(records, origin.rows, columns, space);

  const positions = matches.flatMap(({ count, first = 0 }) => (count === 1 ? first : []));
  const descendants = await descendantsOf(origin.rows, positions, input, valuesOf(wanted), space);
  return matches.map(({ count, first = 0 }) => {
    if (count !== 1) return count === 0 ? 'its row is gone or has changed' : notUnique(count);
    const rows = descendants.get(first) ?? [];
    return rows.length > 1 ? notUnique(rows.length) : rows[0];
  });
}

/** A cell's column, whichever steps before the edit rename it by now. */
function columnFor({ column, source_column = column }: RecordCell, { columns }: Stage): StageColumn | undefined {
  return columns.find(({ name }) => name === column) ?? columns.find(({ source }) => source?.name === source_column);
}

/** A mean may come out with another last digit each time. */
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

/** `stages` are those of the source and of each step before the edit. */
export async function placeEdits(
  records: EditedRecord[],
  query: Query,
  stages: Stage[],
  space: Workspace,
): Promise<Placed> {
  const input = stages.at(-1) as Stage;
  const wanted = [...new Set(records.flatMap(({ cells }) => cells.flatMap((cell) => columnFor(cell, input) ?? [])))];
  const source = (stages[0] as Stage).rows;
  const hasSourceRows = lineOf(input.rows).some(({ key }) => key === source.key);
  const file = hasSourceRows ? sourceRowsKey(query, source.count) : undefined;
  const groups = new Map<string | undefined, EditedRecord[]>();
  for (const record of records) {
    const names = file && record.seen?.file === file ? undefined : JSON.stringify(Object.keys(record.values));
    groups.set(names, [...(groups.get(names) ?? []), record]);
  }
  const rows = new Map<EditedRecord, Found>();
  for (const [names, group] of groups) {
    const found = await find(group, names === undefined, stages, wanted, space);
    found.forEach((one, at) => rows.set(group[at] as EditedRecord, one));
  }

  const [placed, lost] = [new Map<string, NumberedCell>(), [] as LostEdit[]];
  /** Gives the reason where it cannot. */
  function place(cell: RecordCell, row: Found): string | undefined {
    if (typeof row !== 'object') return row;
    const column = columnFor(cell, input);
    if (!column) return stages.some((stage) => columnFor(cell, stage)) ? undefined : 'its column is gone';
    const key = `${row.number}:${column.name}`;
    const { value: now = row.cells[wanted.indexOf(column)] ?? null } = placed.get(key) ?? {};
    if (!isSame(cell.old, now, column)) return `the cell now holds ${valueInWords(shownIn(cell, now))}`;
    placed.set(key, { row: row.number + 1, column: column.name, value: cell.value });
    return undefined;
  }
  for (const [at, record] of records.entries()) {
    for (const [index, cell] of record.cells.entries()) {
      const reason = place(cell, rows.get(record));
      if (reason) lost.push({ record: at, cell: index, title: editInWords(record, cell), reason });
    }
  }
  return { cells: [...placed.values()], lost };
}

/** For a result that is not seen beside its list of lost edits. */
export function refuseLostEdits(notices: Problem[]): void {
  const lost = notices.filter((notice) => notice.kind === 'lost-edits');
  if (lost.length === 0) return;
  const step = lost.length === 1 ? lost[0]?.step : undefined;
  throw new ProblemError({ kind: 'lost-edits', edits: lost.flatMap(({ edits }) => edits), step });
}
