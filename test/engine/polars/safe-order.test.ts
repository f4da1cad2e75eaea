import { expect, test } from 'vitest';
import { runScript } from '../../../engine/language/script.ts';
import { collectCells } from '../../../engine/polars/cells.ts';
import { job } from '../../job.ts';
import { scratch } from '../../scratch.ts';

// Row `i` of either join has n = i // 3000 and m = i % 3000.
const LEFT = `k,n\n${Array.from({ length: 200 }, (_, n) => `1,${n}\n`).join('')}`;
// A pattern, since a file that is known to be small does not stream.
const tables = () => `left = pl.scan_csv(${JSON.stringify(scratch({ 'left.csv': LEFT }).path('*.csv'))})
right = pl.LazyFrame({"k": [1] * 3000, "m": range(3000)})
place = (pl.col("n") * 3000 + pl.col("m")).alias("i")`;
const JOINS = ['on="k"', 'how="cross"'].map((how) => `left.join(right, ${how}, maintain_order="left_right")`);
const STEPS: [step: string, rows: number, last: number][] = [
  ['with_row_index("r").select(i=pl.col("r") + place * 0)', 600_000, 599_999],
  ['select(place).select(pl.col("i").forward_fill())', 600_000, 599_999],
  ['set_sorted("n").unique("n", maintain_order=True).select(i="n")', 200, 199],
  ['set_sorted("n").group_by("n", maintain_order=True).len().select(i="n")', 200, 199],
  ['slice(20_003, 200_000).select(place)', 200_000, 220_002],
];

test.each(JOINS.flatMap((join) => STEPS.map(([step, ...expected]) => [`${join}.${step}`, ...expected] as const)))(
  '%s keeps its order',
  async (code, rows, last) => {
    const figures = 'rows=pl.len(), last=pl.col("i").last(), jumps=(pl.col("i").diff() != 1).sum()';
    const { frame } = await runScript(`${tables()}\n${code}.select(${figures})`, job);
    expect((await collectCells(frame!)).flat()).toEqual([String(rows), String(last), '0']);
  },
);
