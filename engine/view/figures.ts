import type { Work } from '../model/channel.ts';
import { noFigures, tally, type Figures } from '../model/figures.ts';
import { kindOf } from '../model/dtype.ts';
import { slice } from '../polars/frame.ts';
import { tableOf } from '../run/stage-frame.ts';
import { totalsOf } from './column-totals.ts';
import type { Range } from './view.ts';
import { withStage, type ViewQuery } from './view-rows.ts';

export interface FiguresJob {
  view: ViewQuery;
  blocks: Range[];
}

export const figuresOf = ({ view, blocks }: FiguresJob, work: Work): Promise<Figures> =>
  withStage(view, work, async (whole, runner) => {
    const [figures, { store, job }] = [noFigures(), runner.space];
    for (const { first, count, firstColumn, columnCount } of blocks) {
      const isAll = first === 0 && count >= view.rows;
      const stage = isAll ? whole : await runner.stageOf({ stores: true }, slice(runner.frame, first, count));
      const columns = stage.columns.slice(firstColumn, firstColumn + columnCount);
      if (columns.length === 0) continue;
      const totals = await totalsOf(await job.resolve(await tableOf({ rows: stage.rows, columns }, store)), columns);
      columns.forEach(({ dtype }, at) => tally(figures, kindOf(dtype), totals[at]?.sum ?? null, totals[at]?.count));
    }
    return figures;
  });
