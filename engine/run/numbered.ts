// A step that names records runs by the numbers that their rows have now.
import { columnOf } from '../model/column.ts';
import type { Problem } from '../model/problem.ts';
import type { LostEdit } from '../model/problems/edits.ts';
import type { Step } from '../model/recipe.ts';
import { deletingByNumbers } from '../steps/kinds/delete-records.ts';
import type { RecordStep } from '../steps/kinds/index.ts';
import { insertingByNumbers } from '../steps/kinds/insert-rows.ts';
import { stageWithRows } from './inserted-rows.ts';
import { placeDeletions, placeEdits, placeNewRows } from './place-edits.ts';
import type { Query } from './query.ts';
import type { Stage } from './stage.ts';
import type { Workspace } from './workspace.ts';

export interface Numbered {
  step: Step;
  lost?: Problem[];
  /** The step's result, where its plan would not tell which rows it keeps. */
  stage?: Stage;
}

/** `stages` are those of the source and of each step before the one at `index`. */
export async function numbered(
  step: RecordStep,
  index: number,
  query: Query,
  stages: Stage[],
  space: Workspace,
): Promise<Numbered> {
  const input = stages.at(-1) as Stage;
  const columns = input.columns.map(columnOf);
  const noticesOf = (edits: LostEdit[]): Problem[] =>
    edits.length > 0 ? [{ kind: 'lost-edits', edits, step: index }] : [];
  if (step.kind === 'edit_records') {
    const { cells, lost } = await placeEdits(step.records, query, stages, space);
    return { step: { kind: 'edit', cells }, lost: noticesOf(lost) };
  }
  if (step.kind === 'delete_records') {
    const { numbers, lost } = await placeDeletions(step.records, query, stages, space);
    return { step: deletingByNumbers(numbers, columns), lost: noticesOf(lost) };
  }
  const rows = await placeNewRows(step.rows, query, stages, space);
  const places = rows.map(({ above }) => above);
  return { step: insertingByNumbers(places, columns), stage: await stageWithRows(input, rows, space) };
}
