// Which of a recipe's edits belong in its file. Filters, sorts and added columns are ways to look at it, and stay steps.
import { kindOf, type Kind } from '../../model/dtype.ts';
import type { SavedChanges } from '../../model/export-options.ts';
import type { Step } from '../../model/recipe.ts';
import type { EditedRecord, RecordCell, RowRecord } from '../../model/steps/edits.ts';
import { findRecords } from '../../run/find-records.ts';
import { columnFor, refuseLostEdits } from '../../run/place-edits.ts';
import type { Result, Runner } from '../../run/runner.ts';
import { ancestryOf, type Stage } from '../../run/stage.ts';
import { namesRecords, type RecordStep } from '../../steps/kinds/index.ts';
import type { NewCell } from '../spelling/like-column.ts';

/** By the names of the source's columns. */
export type NewCells = Map<string, NewCell>;

/** A row of the source from 0, or the id of an inserted one. */
type RowKey = number | string;

export interface Changes {
  cells: Map<RowKey, NewCells>;
  deleted: Set<RowKey>;
  /** In order. Without a row of the source to go `above`, one goes below the last. */
  inserted: { id: string; above?: number }[];
  left: SavedChanges['left'];
}

/** Whether a step only cleans its column. A value that was typed after such a step can go into the file as it is. */
function onlyCleans(step: Step): boolean {
  if (step.kind === 'change_type') return step.counting === undefined;
  return namesRecords(step) || ['trim', 'replace', 'fill_nulls', 'change_case'].includes(step.kind);
}

/** The source's column that a cell is in, and the kind that it has in the last of the `results`. */
function sourceColumnOf(cell: RecordCell, results: Result[], steps: Step[]): { name: string; kind: Kind } | undefined {
  const last = results.findLastIndex(({ stage }) => columnFor(cell, stage));
  const edited = results[last] && columnFor(cell, results[last].stage);
  let column = edited;
  for (let at = last; at > 0 && column; at--) {
    const { name, values } = column;
    const [{ columns }, made] = [(results[at - 1] as Result).stage, results[at] as Result];
    const step = steps[made.steps - 1] as Step;
    const isKept = (other: string) =>
      made.stage.columns.some((one) => one.name === other && one.values.key === values.key);
    // A copy of a column is no part of the file.
    column =
      columns.find((one) => one.name === name && (one.values.key === values.key || onlyCleans(step))) ??
      columns.find((one) => one.values.key === values.key && !isKept(one.name));
  }
  return column && edited && { name: column.name, kind: kindOf(edited.dtype) };
}

const recordsOf = (step: RecordStep): RowRecord[] =>
  step.kind === 'insert_rows' ? step.rows.flatMap(({ above }) => above ?? []) : step.records;

/** A record as the saved file will have it. */
function asSaved<One extends RowRecord>(record: One, key: RowKey | undefined, changes: Changes, names: string[]): One {
  if (key === undefined) return record;
  const { seen: _seen, added, values, ...rest } = record;
  const cells = changes.cells.get(key);
  const valueOf = (name: string) => (cells?.has(name) ? cells.get(name)?.value : values[name]) ?? null;
  const saved = (added === undefined ? Object.keys(values) : names).map((name) => [name, valueOf(name)]);
  return { ...rest, values: Object.fromEntries(saved) } as One;
}

/** `inFile` names the source's columns that the file holds. */
export async function changesOf(runner: Runner, inFile: string[]): Promise<Changes> {
  const { query, space } = runner;
  const [{ steps }, results] = [query.recipe, await runner.results()];
  refuseLostEdits(runner.notices());
  const source = (results[0] as Result).stage;
  const changes: Changes = { cells: new Map(), deleted: new Set(), inserted: [], left: [] };
  const keys = new Map<RowRecord, RowKey>();
  const staying = new Map<number, EditedRecord[]>();
  const isOfSource = ({ rows }: Stage) => ancestryOf(rows).at(-1)?.key === source.rows.key;

  for (const [at, { steps: count, stage }] of results.entries()) {
    const step = steps[count - 1];
    if (!step || !namesRecords(step) || !isOfSource(stage)) continue;
    // They are sought in the source, so that a filter hides none.
    const records = recordsOf(step);
    const old = records.filter(({ added }) => added === undefined);
    const found = await findRecords(old, query, [source], [], space);
    for (const record of records) {
      const row = found.get(record);
      const key = typeof row === 'object' ? row.number : changes.inserted.find(({ id }) => id === record.added)?.id;
      if (key !== undefined) keys.set(record, key);
    }

    if (step.kind === 'insert_rows') {
      for (const { id, above } of step.rows) {
        const key = above && keys.get(above);
        const next = typeof key === 'string' ? changes.inserted.findIndex((row) => row.id === key) : -1;
        if (next < 0) changes.inserted.push({ id, above: typeof key === 'number' ? key : undefined });
        else changes.inserted.splice(next, 0, { id, above: changes.inserted[next]?.above });
      }
      changes.left.push({ index: count - 1 });
    } else if (step.kind === 'delete_records') {
      for (const record of step.records) if (keys.has(record)) changes.deleted.add(keys.get(record) as RowKey);
      const rest = step.records.filter((record) => !keys.has(record));
      changes.left.push({ index: count - 1, step: rest.length > 0 ? { ...step, records: rest } : undefined });
    } else {
      const rest = step.records.map((record) => {
        const key = keys.get(record);
        const cells = record.cells.filter((cell) => {
          const column = sourceColumnOf(cell, results.slice(0, at), steps);
          if (key === undefined || !column || !inFile.includes(column.name)) return true;
          changes.cells.set(key, (changes.cells.get(key) ?? new Map()).set(column.name, { ...column, ...cell }));
          return false;
        });
        const kept = { ...record, cells };
        if (key !== undefined) keys.set(kept, key);
        return kept;
      });
      staying.set(count - 1, rest);
    }
  }

  for (const [index, all] of staying) {
    const records = all
      .filter((record) => record.cells.length > 0 && !changes.deleted.has(keys.get(record) ?? -1))
      .map((record) => asSaved(record, keys.get(record), changes, inFile));
    changes.left.push({ index, step: records.length > 0 ? { kind: 'edit_records', records } : undefined });
  }
  for (const key of changes.deleted) changes.cells.delete(key);
  changes.inserted = changes.inserted.filter(({ id }) => !changes.deleted.delete(id));
  return changes;
}
