import type { LostEdit } from '../../../engine/model/problems/edits.ts';
import type { RecordCell } from '../../../engine/model/steps/edits.ts';
import type { Rows } from '../../view/rows.ts';
import { View } from '../../view/view.svelte.ts';
import { isEdits } from './with-edits.ts';

export type ListedEdit = LostEdit & { step: number; stored: RecordCell };

/** The edits that these rows did not take, each with its cell in the steps. */
export function lostEditsOf(rows: Rows | undefined): ListedEdit[] {
  if (!(rows instanceof View)) return [];
  return rows.notices.flatMap((notice) => {
    const { step = -1 } = notice;
    const edits = rows.recipe.steps[step];
    if (notice.kind !== 'lost-edits' || !isEdits(edits)) return [];
    return notice.edits.flatMap((edit) => {
      const stored = edits.records[edit.record]?.cells[edit.cell];
      return stored ? { ...edit, step, stored } : [];
    });
  });
}
