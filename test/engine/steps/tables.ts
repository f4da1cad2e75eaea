// Recipes run through the real engine, as the dialogs write them.
import { collectCells } from '../../../engine/polars/cells.ts';
import type { Recipe, Step } from '../../../engine/model/recipe.ts';
import { prepareSource } from '../../../engine/formats/prepare.ts';
import { compileQuery, prepareQuery } from '../../../engine/run/query.ts';
import { job } from '../../job.ts';
import { typeName } from '../../../engine/model/dtype.ts';
import { schemaOf } from '../../../engine/polars/run.ts';
import { columnOf } from '../../../engine/model/column.ts';
import { idle } from '../../idle.ts';

export const pasted = (text: string, separator = ','): Recipe => ({
  source: { files: [], inline: { kind: 'text', text }, options: { separator } },
  steps: [],
});

export const queryOf = (recipe: Recipe) => prepareQuery(recipe, (source) => prepareSource(source, idle));

/** `rows` start with the names, and `lines` are the same rows with commas, and `-` for null. */
export async function tableOf(recipe: Recipe) {
  const query = await queryOf(recipe);
  const { frame } = await compileQuery(query, job);
  const columns = (await schemaOf(frame)).map(columnOf);
  const rows = [columns.map(({ name }) => name), ...(await collectCells(frame))];
  const lines = rows.map((row) => row.map((cell) => cell ?? '-').join());
  return { columns, types: columns.map(({ dtype }) => typeName(dtype)), rows, lines };
}

export const withStep = (recipe: Recipe, step: Step | string, other?: Recipe): Recipe => ({
  ...recipe,
  steps: [...recipe.steps, typeof step === 'object' ? step : { kind: 'polars', code: step }],
  ...(other && { tables: [{ name: 'other', recipe: other }] }),
});
