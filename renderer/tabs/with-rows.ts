// What inserting and deleting rows do to the list of steps.
import { isNumberedEdit } from '../../engine/model/numbered-edits.ts';
import type { Step } from '../../engine/model/recipe.ts';
import type { RowRecord } from '../../engine/model/steps/edits.ts';
import { factsOf, namesRecords } from '../../engine/steps/kinds/index.ts';
import { isEdits, withoutCells } from './with-edits.ts';

const movesRows = (step: Step): boolean => !step.off && (factsOf(step).rows !== 'same' || isNumberedEdit(step));

/**
 * New rows go after the last filter or sort, which would hide or move them, and before the formulas that follow it.
 * Without a record to go `above`, they go at the end.
 */
export function withInserted(steps: Step[], ids: string[], above?: RowRecord): Step[] {
  const last = steps.findLastIndex((step) => movesRows(step) && step.kind !== 'delete_records');
  const step = steps[last];
  if (step?.kind !== 'insert_rows') {
    const rows = ids.map((id) => ({ id, above }));
    return steps.toSpliced(steps.findLastIndex(movesRows) + 1, 0, { kind: 'insert_rows', rows });
  }
  const next = step.rows.findIndex(({ id }) => id === above?.added);
  const rows = ids.map((id) => ({ id, above: next < 0 ? above : step.rows[next]?.above }));
  return steps.with(last, { ...step, rows: step.rows.toSpliced(next < 0 ? step.rows.length : next, 0, ...rows) });
}

/** Takes some inserted rows back, with what was typed into them. */
export function withoutInserted(steps: Step[], ids: string[]): Step[] {
  const gone = new Set<string | undefined>(ids);
  const typed = steps.filter(isEdits).flatMap(({ records }) => records.filter(({ added }) => gone.has(added)));
  const cells = typed.flatMap((record) => record.cells);
  return withoutCells(steps, cells).flatMap((step) => {
    if (step.kind !== 'insert_rows' || !step.rows.some(({ id }) => gone.has(id))) return step;
    const rows = step.rows.filter(({ id }) => !gone.has(id));
    return rows.length > 0 ? { ...step, rows } : [];
  });
}

/**
 * Whether a deletion can move before this step: doing so brings no other row back, and removes no inserted row's
 * neighbour.
 */
function letsDeletionBy(step: Step): boolean {
  if (step.off || step.kind === 'delete_records' || step.kind.startsWith('filter')) return true;
  return !isNumberedEdit(step) && ['same', 'reordered'].includes(factsOf(step).rows);
}

const computes = (step: Step): boolean => !step.off && !namesRecords(step) && !!factsOf(step).writes?.length;

/** A deletion goes before the formulas, so that a total leaves its rows out. */
export function withDeleted(given: Step[], all: RowRecord[]): Step[] {
  const steps = withoutInserted(
    given,
    all.flatMap(({ added }) => added ?? []),
  );
  const records = all.filter(({ added }) => added === undefined);
  if (records.length === 0) return steps;
  const first = steps.findLastIndex((step) => !letsDeletionBy(step)) + 1;
  const at = steps.findIndex(
    (step, at) => at >= first && (computes(step) || (step.kind === 'delete_records' && !step.off)),
  );
  const step = steps[at];
  if (step?.kind === 'delete_records') return steps.with(at, { ...step, records: [...step.records, ...records] });
  return steps.toSpliced(at < 0 ? steps.length : at, 0, { kind: 'delete_records', records });
}

/** Takes some deletions back. */
export const withoutDeleted = (steps: Step[], gone: RowRecord[]): Step[] =>
  steps.flatMap((step) => {
    if (step.kind !== 'delete_records' || !step.records.some((record) => gone.includes(record))) return step;
    const records = step.records.filter((record) => !gone.includes(record));
    return records.length > 0 ? { ...step, records } : [];
  });
