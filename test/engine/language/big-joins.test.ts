import { expect, test } from 'vitest';
import { scratch } from '../../scratch.ts';

// Only inputs over 4 MB stream.
test('a filter over a cross join streams', async () => {
  const script = `import polars as pl
t = pl.scan_csv("in.csv")
limits = t.select(low=pl.col("v").mean() * 2, high=pl.col("v").max())
above = t.join(limits, how="cross").filter(pl.col("v") > pl.col("low"))
between = limits.join(t, how="cross").filter(pl.col("v") > pl.col("low"), pl.col("v") < pl.col("high"))
pl.concat([above.select("v"), between.select("v")])`;
  const { cli } = scratch({ 'in.csv': `v\n${'1.5\n2.5\n'.repeat(600_000)}50.5\n90.5\n`, 'case.py': script });
  expect(await cli(['run', 'case.py', '--format', 'csv'])).toMatchObject({
    status: 0,
    stdout: 'v\n50.5\n90.5\n50.5\n',
  });
});
