// Finds the row that each stored record has now.
import { isDeepStrictEqual } from 'node:util';
import { isNumeric, type Cell } from '../model/column.ts';
import { kindOf, type Kind } from '../model/dtype.ts';
import { numeral } from '../model/problems/wording.ts';
import type { RowRecord } from '../model/steps/edits.ts';
import { clipped } from '../steps/parts/words.ts';
import type { Query } from './query.ts';
import { descendantsOf, occurrencesOf, respelt, withDigest, type NumberedRow, type Occurrences } from './records.ts';
import { sourceRowsKey } from './same-rows.ts';
import { ancestryOf, insertedIn, keyOf, keysOf, valuesOf, type Rows, type Stage, type StageColumn } from './stage.ts';
import { ifRoom, type Workspace } from './workspace.ts';

/** A record's row, or why it has none. Undefined where an earlier step has only left it out. */
export type Found = NumberedRow | string | undefined;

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

const onlyOf = (rows: NumberedRow[] = []): Found => (rows.length > 1 ? notUnique(rows.length) : rows[0]);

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
async function byCells(records: RowRecord[], origin: Rows, columns: StageColumn[], space: Workspace) {
  const sought = ({ values }: RowRecord, among: StageColumn[]) =>
    among.map((column) => respelt(values[column.name] ?? null, column));
  const seenAt = records.map(({ seen }) => (seen?.row ?? 1) - 1);
  const { digest, cells } = await withDigest(origin, columns, seenAt, space);
  const found = new Map<RowRecord, Occurrences>();
  const searches = new Map<string, { among: StageColumn[]; records: RowRecord[] }>();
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
    (await search(origin, among, rows, space)).forEach((one, at) => found.set(some[at] as RowRecord, one));
  }
  return records.map((record) => found.get(record) as Occurrences);
}

/**
 * Finds records that all name the same columns, or that come from a source that `isUnchanged`. The last of the `stages`
 * is the step's input.
 */
async function find(
  records: RowRecord[],
  isUnchanged: boolean,
  stages: Stage[],
  wanted: StageColumn[],
  space: Workspace,
): Promise<Found[]> {
  const input = stages.at(-1) as Stage;
  const [names, ancestors] = [isUnchanged ? [] : Object.keys(records[0]?.values ?? {}), ancestryOf(input.rows)];
  const lacking = ({ columns }: Stage) => names.find((name) => !columns.some((column) => column.name === name));
  const origins = stages.flatMap((stage) =>
    ancestors.filter(({ key }) => key === stage.rows.key).map((rows) => ({ ...stage, rows })),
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
    return onlyOf(descendants.get(first));
  });
}

/** The rows that steps have inserted, by their ids. */
export async function findInserted(input: Stage, wanted: StageColumn[], space: Workspace): Promise<Map<string, Found>> {
  const found = new Map<string, Found>();
  for (const rows of ancestryOf(input.rows)) {
    const { added } = insertedIn(rows) ?? {};
    if (!added) continue;
    const positions = added.map(({ position }) => position);
    const descendants = await descendantsOf(rows, positions, input, valuesOf(wanted), space);
    for (const { id, position } of added) found.set(id, onlyOf(descendants.get(position)));
  }
  return found;
}

/** The records' rows in the last of the `stages`, with their `wanted` cells. The first stage is the source's. */
export async function findRecords(
  records: RowRecord[],
  query: Query,
  stages: Stage[],
  wanted: StageColumn[],
  space: Workspace,
): Promise<Map<RowRecord, Found>> {
  const [input, source] = [stages.at(-1) as Stage, (stages[0] as Stage).rows];
  const hasSourceRows = ancestryOf(input.rows).some(({ key }) => key === source.key);
  const file = hasSourceRows ? sourceRowsKey(query, source.count) : undefined;
  const [rows, groups] = [new Map<RowRecord, Found>(), new Map<string | undefined, RowRecord[]>()];
  let inserted: Map<string, Found> | undefined;
  for (const record of records) {
    if (record.added === undefined) {
      const names = file && record.seen?.file === file ? undefined : JSON.stringify(Object.keys(record.values));
      if (!groups.get(names)?.push(record)) groups.set(names, [record]);
    } else {
      inserted ??= await findInserted(input, wanted, space);
      rows.set(record, inserted.has(record.added) ? inserted.get(record.added) : 'its row is no longer inserted');
    }
  }
  for (const [names, group] of groups) {
    const found = await find(group, names === undefined, stages, wanted, space);
    found.forEach((one, at) => rows.set(group[at] as RowRecord, one));
  }
  return rows;
}
