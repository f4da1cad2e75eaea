// What editing, and dropping an edit, do to the list of steps.
import type { Cell } from '../../../engine/model/column.ts';
import type { Step, StepOf } from '../../../engine/model/recipe.ts';
import type { EditedRecord, IdentifiedCell, RecordCell } from '../../../engine/model/steps/edits.ts';

export type IdentifiedEdit = IdentifiedCell & { value: Cell };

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

const isSameRow = ({ seen }: EditedRecord, { record }: IdentifiedEdit): boolean =>
  seen?.table === record.seen?.table && seen?.row === record.seen?.row;

function withEdit(steps: Step[], shown: Step[], edit: IdentifiedEdit, lost: RecordCell[]): Step[] {
  const { value } = edit;
  const earlier = steps
    .slice(indexAfter(steps, shown, edit.made))
    .flatMap((step) => (isEdits(step) && !step.off ? step.records : []))
    .flatMap((record) => (isSameRow(record, edit) ? record.cells : []))
    .findLast(({ column }) => column === edit.cell.column);
  if (earlier) {
    const old = lost.includes(earlier) ? edit.cell.old : earlier.old;
    return withCells(steps, (cell) => (cell !== earlier ? cell : old === value ? undefined : { ...cell, old, value }));
  }
  if (edit.cell.old === value) return steps;

  const cell = { ...edit.cell, value };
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
export const withEdits = (steps: Step[], shown: Step[], edits: IdentifiedEdit[], lost: RecordCell[] = []): Step[] =>
  edits.reduce((so, edit) => withEdit(so, shown, edit, lost), steps);
