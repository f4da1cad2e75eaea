// Edits cells as the page does, and reads tables as a view does.
import type { Cell } from '../../../engine/model/column.ts';
import type { Step } from '../../../engine/model/recipe.ts';
import type { StagedQuery } from '../../../engine/run/runner.ts';
import { identify } from '../../../engine/view/identify.ts';
import { peek } from '../../../engine/view/peek.ts';
import { recordsAt } from '../../../engine/view/records-at.ts';
import { withEdits } from '../../../renderer/tabs/with-edits.ts';
import { withDeleted, withInserted } from '../../../renderer/tabs/with-rows.ts';
import { idle } from '../../idle.ts';

/** A row from 1, a column and a value. */
export type Typing = [row: number, column: string, value: Cell];

/** The query's steps with these cells of its table set at once. */
export async function withCellsSet(query: StagedQuery, ...typings: Typing[]): Promise<Step[]> {
  const { steps } = query.recipe;
  const cells = typings.map(([row, column, value]) => ({ row: row - 1, column, value }));
  return withEdits(steps, steps, await identify({ query, cells }, idle));
}

export const shownBy = (query: StagedQuery) => peek(query, { rows: 1000 }, idle);

let lastId = 0;

/** The query's steps with a blank row above this one of its table, from 1, or else at its end. */
export async function withRowAbove(query: StagedQuery, row?: number): Promise<Step[]> {
  const [above] = row === undefined ? [] : await recordsAt({ query, rows: [row - 1] }, idle);
  return withInserted(query.recipe.steps, [`row ${++lastId}`], above);
}

export const withoutRows = async (query: StagedQuery, ...rows: number[]): Promise<Step[]> =>
  withDeleted(query.recipe.steps, await recordsAt({ query, rows: rows.map((row) => row - 1) }, idle));

/** What a user does next: something in the grid, or a step that is added. */
export type Act = Step | ((query: StagedQuery) => Promise<Step[]> | Step[]);

export const set =
  (...typing: Typing): Act =>
  (query) =>
    withCellsSet(query, typing);
export const insert =
  (above?: number): Act =>
  (query) =>
    withRowAbove(query, above);
export const remove =
  (...rows: number[]): Act =>
  (query) =>
    withoutRows(query, ...rows);

export async function stepsAfter(queryWith: (steps: Step[]) => Promise<StagedQuery>, acts: Act[]): Promise<Step[]> {
  let steps: Step[] = [];
  for (const act of acts) steps = typeof act === 'function' ? await act(await queryWith(steps)) : [...steps, act];
  return steps;
}
