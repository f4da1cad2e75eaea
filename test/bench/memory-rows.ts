// The rows whose work does not fit in memory, beside DuckDB at the same limit.
import { deepStrictEqual } from 'node:assert';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { CLI } from './command-rows.ts';
import { launchCold, onDesktop, PATIENCE_MS } from './desktop.ts';
import type { Bench, Row } from './main.ts';
import { inTurn, once, run, type Contender } from './measure.ts';
import { memoryAtMost, timesAtMost, type Result } from './verdicts.ts';
import { timeUntil, type Table } from './watch-page.ts';

const LIMIT_MB = 600;
const TIMES = 1.25;

/** `order` gives the SQL's rows in the step's order, for which DuckDB is not timed. */
const WORK = {
  group: {
    step: 'df.group_by("customer").agg(pl.col("qty").sum(), pl.col("price").max())',
    sql: 'select customer, sum(qty)::bigint qty, max(price) price from orders group by customer',
    order: 'min(id)',
  },
  unique: { step: 'df.unique()', sql: 'select distinct * from orders', order: 'id' },
  window: {
    step: 'df.with_columns(place=pl.col("price").rank("min").over("region"))',
    sql: 'select *, rank() over (partition by region order by price) place from orders',
    order: 'id',
  },
  join: { step: 'df.join(df, on="id")', sql: 'select * from orders a join orders b using (id)', order: 'id' },
  'join-unsorted': {
    step: 'df.join(df, on="customer")',
    sql: 'select * from orders a join orders b using (customer)',
    order: 'a.id',
  },
};
type Work = (typeof WORK)[keyof typeof WORK];

function duckdb(bench: Bench, path: string, sql: string, target: string): Contender {
  const [made, spill] = [join(bench.work, target), join(bench.work, 'spill')];
  return {
    name: 'DuckDB',
    command: bench.peers.python('duckdb_limited', path, sql, made, String(LIMIT_MB), spill),
    before: () => rmSync(made, { force: true }),
  };
}

async function exported(bench: Bench, path: string, work: Work, format: string, single: boolean): Promise<Result> {
  const [mine, theirs] = [join(bench.work, `ours.${format}`), join(bench.work, `peer.${format}`)];
  const us = {
    name: 'Skimsheet',
    command: [process.execPath, CLI, 'export', path, '--step', work.step, '-o', mine],
    before: () => [mine, bench.cache].forEach((made) => rmSync(made, { recursive: true, force: true })),
  };
  const them = duckdb(bench, path, work.sql, `peer.${format}`);
  const [ours, peer] = single ? [await once(us), await once(them)] : await inTurn([us, them], bench.runs);
  const sums = async (file: string) => {
    const { output } = await run({ name: 'The comparison', command: bench.peers.python('unordered_digest', file) });
    rmSync(file);
    return output;
  };
  deepStrictEqual(await sums(mine), await sums(theirs));
  rmSync(bench.cache, { recursive: true, force: true });
  return { ours, peers: [peer], verdicts: [timesAtMost(ours, peer, TIMES), memoryAtMost(ours, LIMIT_MB)] };
}

/** The app ends a job that passes the limit, so a table on the screen has been made within it. */
const viewed = (bench: Bench, path: string, { step, sql, order }: Work): Promise<Result> =>
  onDesktop(async (desktop) => {
    const command = bench.peers.python('duckdb_first_rows', path, sql, order, join(bench.work, 'spill'));
    const table = JSON.parse((await run({ name: 'DuckDB', command })).output) as Table;
    const page = await launchCold(desktop, [path]);
    await page.locator('[role=status][aria-label=Size]:not([aria-busy=true])').waitFor({ timeout: PATIENCE_MS });
    await page.getByRole('textbox', { name: 'Formula' }).fill(step);
    const { final } = await timeUntil(page, 'keydown', () => page.keyboard.press('Enter'), { table });
    await desktop.quit();
    const [ours, peer] = [{ name: 'Skimsheet', times: [final] }, await once(duckdb(bench, path, sql, 'peer.duckdb'))];
    return { ours, peers: [peer], verdicts: [timesAtMost(ours, peer, TIMES)] };
  });

const beyondMemory =
  (file: 'csv' | 'fivefold', work: Work): Row =>
  async (bench) => {
    const [path, single] = [await bench.data[file](), file === 'fivefold'];
    process.env.SKIMSHEET_MEMORY_MB = String(LIMIT_MB);
    try {
      const csv = await exported(bench, path, work, 'csv', single);
      const parquet = await exported(bench, path, work, 'parquet', single);
      return { ...csv, parts: { parquet, view: await viewed(bench, path, work) } };
    } finally {
      delete process.env.SKIMSHEET_MEMORY_MB;
    }
  };

const rowsOver = (file: 'csv' | 'fivefold', start: string): Record<string, Row> =>
  Object.fromEntries(Object.entries(WORK).map(([name, work]) => [`${start}-${name}`, beyondMemory(file, work)]));

export const MEMORY_ROWS = rowsOver('csv', 'memory');
export const LARGE_MEMORY_ROWS = rowsOver('fivefold', 'large-memory');
