import type { Work } from '../model/channel.ts';
import { noFigures, tally, withoutTotals, type Figures } from '../model/figures.ts';
import { kindOf } from '../model/dtype.ts';
import { col, isNull } from '../polars/expr.ts';
import { filter, slice } from '../polars/frame.ts';
import type { Runner } from '../run/runner.ts';
import type { Stage } from '../run/stage.ts';
import { tableOf } from '../run/stage-frame.ts';
import { totalsOf } from './column-totals.ts';
import type { Range } from './view.ts';
import { withStage, type ViewQuery } from './view-rows.ts';

export interface FiguresJob {
  view: ViewQuery;
  blocks: Range[];
}

/** A block's columns and rows, without the rows of totals. */
async function frameOf(block: Range, whole: Stage, { rows, totals }: ViewQuery, runner: Runner) {
  const [{ first, count, firstColumn, columnCount }, { store }] = [block, runner.space];
  const isAll = first === 0 && count >= rows;
  const stage =
    totals?.stage ?? (isAll ? whole : await runner.stageOf({ stores: true }, slice(runner.frame, first, count)));
  const columns = stage.columns.slice(firstColumn, firstColumn + columnCount);
  if (columns.length === 0) return undefined;
  if (!totals) return { columns, frame: await tableOf({ rows: stage.rows, columns }, store) };
  const marked = await tableOf({ ...stage, columns: [...columns, totals.marker] }, store);
  return { columns, frame: filter(slice(marked, first, count), isNull(col(totals.marker.name))) };
}

export const figuresOf = ({ view, blocks }: FiguresJob, work: Work): Promise<Figures> =>
  withStage(view, work, async (whole, runner) => {
    const [ofValues, ofTotals] = [noFigures(), noFigures()];
    for (const block of blocks) {
      const found = await frameOf(block, whole, view, runner);
      if (!found) continue;
      const sums = await totalsOf(await runner.space.job.runnable(found.frame), found.columns);
      for (const [at, { dtype, total }] of found.columns.entries())
        tally(total ? ofTotals : ofValues, kindOf(dtype), sums[at]?.sum ?? null, sums[at]?.count);
    }
    return withoutTotals([ofValues, ofTotals]);
  });
