import { compileSteps } from '../../../../engine/steps/compile.ts';
import { columnOf } from '../../../../engine/model/column.ts';
import { countRows, schemaOf } from '../../../../engine/polars/run.ts';
import type { Step } from '../../../../engine/model/recipe.ts';
import { compileQuery } from '../../../../engine/run/query.ts';
import type { ViewRows } from '../../../../engine/view/view-rows.ts';
import { python, queryOf } from '../../export/exporting.ts';
import { scratch } from '../../../scratch.ts';
import { job } from '../../../job.ts';

/** The rows of a table that some Python makes. */
export async function viewOf(code: string): Promise<ViewRows> {
  const start = await queryOf(scratch({ 'in.csv': 'a\n1\n' }).path('in.csv'));
  const { frame } = await compileQuery({ ...start, recipe: { ...start.recipe, steps: [python(code)] } }, job);
  return { frame, rows: await countRows(frame), columns: (await schemaOf(frame)).map(columnOf) };
}

/** Columns made from `i`, which counts the rows from 0. */
export const viewOfRange = (rows: number, columns: string): Promise<ViewRows> =>
  viewOf(`i = pl.col("i")\npl.select(i=pl.int_range(${rows})).select(${columns})`);

export const rowsAfter = async ({ frame }: ViewRows, step: Step): Promise<number> =>
  countRows((await compileSteps(frame, [step], job, new Map())).frame);
