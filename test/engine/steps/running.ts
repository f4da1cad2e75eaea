// Runs the steps that the menus write through the real engine.
import type { Step } from '../../../engine/model/recipe.ts';
import { peek } from '../../../engine/view/peek.ts';
import { python, queryOf } from '../export/exporting.ts';
import { scratch } from '../../scratch.ts';
import { idle } from '../../idle.ts';

/** A table that some Python makes. */
export async function tableOf(code: string) {
  const start = await queryOf(scratch({ 'in.csv': 'a\n1\n' }).path('in.csv'));
  const after = (...steps: Step[]) =>
    peek({ ...start, recipe: { ...start.recipe, steps: [python(code), ...steps] } }, { rows: 100 }, idle);
  const { columns, rows } = await after();
  const cellsAfter = async (...steps: Step[]) => (await after(...steps)).rows.map(([cell]) => cell);
  return { columns, column: columns[0]!, rows, cells: rows.map(([cell]) => cell ?? null), after, cellsAfter };
}

export const textsOf = (texts: (string | null)[], name = 'x') =>
  tableOf(
    `pl.DataFrame({${JSON.stringify(name)}: [${texts.map((text) => (text === null ? 'None' : JSON.stringify(text)))}]})`,
  );
