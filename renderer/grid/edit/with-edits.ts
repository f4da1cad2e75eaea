import type { Cell, Column } from '../../../engine/model/column.ts';
import type { Step } from '../../../engine/model/recipe.ts';
import type { EditedCell } from '../../../engine/steps/kinds/edit.ts';

export interface CellEdit {
  /** Counted from 0. */
  row: number;
  column: Column;
  value: Cell;
}

/** The steps with these edits of the table that they give. Edits that follow each other share one step. */
export function withEdits(steps: Step[], edits: CellEdit[]): Step[] {
  const at = steps.findLastIndex(({ kind, off }) => !off && kind !== 'select');
  const last = steps[at];
  const all: EditedCell[] = [
    ...(last?.kind === 'edit' ? last.cells : []),
    ...edits.map(({ row, column, value }) => ({ row: row + 1, column: column.name, value })),
  ];
  const cells = [...new Map(all.map((cell) => [`${cell.row}:${cell.column}`, cell])).values()];
  const step: Step = { kind: 'edit', cells };
  return last?.kind === 'edit' ? steps.with(at, step) : [...steps, step];
}
