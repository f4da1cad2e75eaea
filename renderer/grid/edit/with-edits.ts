// What editing, and dropping an edit, do to the list of steps.
import type { Step, StepOf } from '../../../engine/model/recipe.ts';
import { shownIn, type EditedRecord, type IdentifiedCell, type RecordCell } from '../../../engine/model/steps/edits.ts';

type EditStep = StepOf<'edit_records'>;

export const isEdits = (step?: Step): step is EditStep => step?.kind === 'edit_records';

/** Gives each stored cell, or drops it for undefined. A record or a step goes with its last cell. */
function withCells(steps: Step[], change: (cell: RecordCell) => RecordCell | undefined): Step[] {
  return steps.flatMap((step) => {
    if (!isEdits(step) || step.records.every(({ cells }) => cells.every((cell) => change(cell) === cell))) return step;
    const records = step.records
      .map((record) => ({ ...record, cells: record.cells.flatMap((cell) => change(cell) ?? []) }))
      .filter(({ cells }) => cells.length > 0);
    return records.length > 0 ? { ...step, records } : [];
  });
}

export const withoutCells = (steps: Step[], cells: RecordCell[]): Step[] =>
  withCells(steps, (cell) => (cells.includes(cell) ? undefined : cell));

/** The index in `steps` that follows the first `count` of the `shown` ones, which may have been changed since. */
function indexAfter(steps: Step[], shown: Step[], count: number): number {
  const anchor = shown.slice(0, count).findLast((step) => !isEdits(step) && steps.includes(step));
  return anchor ? steps.indexOf(anchor) + 1 : 0;
}

const isSameRow = ({ seen }: EditedRecord, { record: { seen: now } }: IdentifiedCell): boolean =>
  seen?.row === now?.row && (seen?.table === now?.table || (seen?.file !== undefined && seen.file === now?.file));

const changesNothing = (cell: RecordCell): boolean => shownIn(cell, cell.old) === shownIn(cell, cell.value);

function withEdit(steps: Step[], shown: Step[], edit: IdentifiedCell, lost: RecordCell[]): Step[] {
  const { cell } = edit;
  const earlier = steps
    .slice(indexAfter(steps, shown, edit.made))
    .flatMap((step) => (isEdits(step) && !step.off ? step.records : []))
    .flatMap((record) => (isSameRow(record, edit) ? record.cells : []))
    .findLast(({ column }) => column === cell.column);
  if (earlier) {
    const changed = { ...earlier, old: lost.includes(earlier) ? cell.old : earlier.old, value: cell.value };
    return withCells(steps, (one) => (one !== earlier ? one : changesNothing(changed) ? undefined : changed));
  }
  if (changesNothing(cell)) return steps;

  let at = indexAfter(steps, shown, edit.after);
  while (isEdits(steps[at])) at++;
  const last = steps[at - 1];
  if (!isEdits(last) || last.off)
    return steps.toSpliced(at, 0, { kind: 'edit_records', records: [{ ...edit.record, cells: [cell] }] });
  // An edit may build on one from another version of the file, so it goes after all of those.
  const own = last.records.findLastIndex((record) => isSameRow(record, edit));
  const record = { ...edit.record, cells: [...(last.records[own]?.cells ?? []), cell] };
  const others = last.records.filter((_, index) => index !== own);
  return steps.with(at - 1, { ...last, records: [...others, record] });
}

/**
 * The steps with some edits of the table that the `shown` steps gave. A cell has one edit, which is gone once its old
 * value is back. `lost` are the edits that the table did not take.
 */
export const withEdits = (steps: Step[], shown: Step[], edits: IdentifiedCell[], lost: RecordCell[] = []): Step[] =>
  edits.reduce((so, edit) => withEdit(so, shown, edit, lost), steps);
