// What editing, and dropping an edit, do to the list of steps.
import type { Step, StepOf } from '../../engine/model/recipe.ts';
import { shownIn, type IdentifiedCell, type RecordCell, type RowRecord } from '../../engine/model/steps/edits.ts';

type EditStep = StepOf<'edit_records'>;

export const isEdits = (step?: Step): step is EditStep => step?.kind === 'edit_records';

/**
 * Maps each stored cell through `change`, and drops it for undefined. A record or a step is dropped with its last cell.
 */
function withCells(steps: Step[], change: (cell: RecordCell) => RecordCell | undefined): Step[] {
  return steps.flatMap((step) => {
    if (!isEdits(step) || step.records.every(({ cells }) => cells.every((cell) => change(cell) === cell))) return step;
    const records = step.records
      .map((record) => ({ ...record, cells: record.cells.flatMap((cell) => change(cell) ?? []) }))
      .filter(({ cells }) => cells.length > 0);
    return records.length > 0 ? { ...step, records } : [];
  });
}

export function withoutCells(steps: Step[], cells: RecordCell[]): Step[] {
  const gone = new Set(cells);
  return withCells(steps, (cell) => (gone.has(cell) ? undefined : cell));
}

/** The index in `steps` that follows the first `count` of the `shown` ones, which may have been changed since. */
function indexAfter(steps: Step[], shown: Step[], count: number): number {
  const anchor = shown.slice(0, count).findLast((step) => !isEdits(step) && steps.includes(step));
  return anchor ? steps.indexOf(anchor) + 1 : 0;
}

/** Two records are the same row where they share one of these. */
const keysOf = ({ seen, added }: RowRecord): string[] =>
  added === undefined ? [seen?.table, seen?.file].flatMap((of) => (of ? `${seen?.row}:${of}` : [])) : [added];

const changesNothing = (cell: RecordCell): boolean => shownIn(cell, cell.old) === shownIn(cell, cell.value);

/** The last stored edit of each cell, and the index of its step, by a key of its row and its column. */
function storedEdits(steps: Step[]): Map<string, { cell: RecordCell; index: number }> {
  const stored = new Map<string, { cell: RecordCell; index: number }>();
  for (const [index, step] of steps.entries()) {
    for (const record of isEdits(step) && !step.off ? step.records : []) {
      for (const cell of record.cells)
        for (const key of keysOf(record)) stored.set(`${key}:${cell.column}`, { cell, index });
    }
  }
  return stored;
}

/** Adds edits of cells that have none yet, after the first `after` of the `shown` steps. */
function withNewEdits(steps: Step[], shown: Step[], after: number, edits: IdentifiedCell[]): Step[] {
  let at = indexAfter(steps, shown, after);
  while (isEdits(steps[at])) at++;
  const last = steps[at - 1];
  const joined = isEdits(last) && !last.off ? last : undefined;
  const records = new Set(joined?.records);
  const byKey = new Map([...records].flatMap((record) => keysOf(record).map((key) => [key, record])));
  for (const edit of edits) {
    const own = keysOf(edit.record)
      .map((key) => byKey.get(key))
      .find((record) => record && records.has(record));
    const record = { ...edit.record, cells: [...(own?.cells ?? []), edit.cell] };
    // An edit may build on one from another version of the file, so it goes after all of those.
    if (own) records.delete(own);
    records.add(record);
    for (const key of keysOf(record)) byKey.set(key, record);
  }
  const step: EditStep = { ...joined, kind: 'edit_records', records: [...records] };
  return joined ? steps.with(at - 1, step) : steps.toSpliced(at, 0, step);
}

/**
 * The steps with some edits of the table that the `shown` steps gave. A cell has one edit, which is gone once its old
 * value is back. `lost` are the edits that the table did not take.
 */
export function withEdits(steps: Step[], shown: Step[], edits: IdentifiedCell[], lost: RecordCell[] = []): Step[] {
  const [stored, changed] = [storedEdits(steps), new Map<RecordCell, RecordCell | undefined>()];
  const fresh = new Map<number, IdentifiedCell[]>();
  for (const edit of edits) {
    const { cell, after } = edit;
    const first = indexAfter(steps, shown, edit.made);
    const earlier = keysOf(edit.record)
      .map((key) => stored.get(`${key}:${cell.column}`))
      .find((one) => one && one.index >= first)?.cell;
    if (earlier) {
      const now = { ...earlier, old: lost.includes(earlier) ? cell.old : earlier.old, value: cell.value };
      changed.set(earlier, changesNothing(now) ? undefined : now);
    } else if (!changesNothing(cell) && !fresh.get(after)?.push(edit)) fresh.set(after, [edit]);
  }
  const updated = withCells(steps, (cell) => (changed.has(cell) ? changed.get(cell) : cell));
  return [...fresh].reduce((so, [after, some]) => withNewEdits(so, shown, after, some), updated);
}
