import type { LostEdit } from '../../../engine/model/problems/edits.ts';
import type { RecordCell, RowRecord } from '../../../engine/model/steps/edits.ts';
import type { Rows } from '../../view/rows.ts';
import { View } from '../../view/view.svelte.ts';

export type ListedEdit = LostEdit & { step: number; stored: RecordCell | RowRecord };

/** The edits that these rows did not take, each with its cell or its deleted record in the steps. */
export function lostEditsOf(rows: Rows | undefined): ListedEdit[] {
  if (!(rows instanceof View)) return [];
  return rows.notices.flatMap((notice) => {
    const { step = -1 } = notice;
    const edits = rows.recipe.steps[step];
    if (notice.kind !== 'lost-edits') return [];
    return notice.edits.flatMap((edit) => {
      const stored =
        edits?.kind === 'edit_records'
          ? edits.records[edit.record]?.cells[edit.cell]
          : edits?.kind === 'delete_records' && edits.records[edit.record];
      return stored ? { ...edit, step, stored } : [];
    });
  });
}
