// Edits cells as the page does, and reads tables as a view does.
import type { Cell } from '../../../engine/model/column.ts';
import type { Step } from '../../../engine/model/recipe.ts';
import type { StagedQuery } from '../../../engine/run/runner.ts';
import { identify } from '../../../engine/view/identify.ts';
import { peek } from '../../../engine/view/peek.ts';
import { withEdits } from '../../../renderer/grid/edit/with-edits.ts';
import { idle } from '../export/exporting.ts';

/** A row from 1, a column and a value. */
export type Typing = [row: number, column: string, value: Cell];

/** The query's steps with these cells of its table set at once. */
export async function withCellsSet(query: StagedQuery, ...typings: Typing[]): Promise<Step[]> {
  const { steps } = query.recipe;
  const cells = typings.map(([row, column, value]) => ({ row: row - 1, column, value }));
  return withEdits(steps, steps, await identify({ query, cells }, idle));
}

export const shownBy = (query: StagedQuery) => peek(query, { rows: 1000 }, idle);
