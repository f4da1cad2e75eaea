import { kindOf } from '../model/dtype.ts';
import { slice } from '../polars/frame.ts';
import { schemaOf } from '../polars/run.ts';
import { totalsOf } from '../polars/totals.ts';
import { noFigures, tally, type Figures } from '../model/figures.ts';
import type { Range, ViewRows } from './view.ts';

export interface FiguresJob {
  rows: ViewRows;
  blocks: Range[];
}

export async function figuresOf({ rows, blocks }: FiguresJob): Promise<Figures> {
  const [figures, schema] = [noFigures(), await schemaOf(rows.frame)];
  for (const { first, count, firstColumn, columnCount } of blocks) {
    const fields = schema.slice(firstColumn, firstColumn + columnCount);
    if (fields.length === 0) continue;
    const totals = await totalsOf(slice(rows.frame, first, count), fields);
    fields.forEach(({ dtype }, at) => tally(figures, kindOf(dtype), totals[at]?.sum ?? null, totals[at]?.count));
  }
  return figures;
}
