// The rows whose work does not fit in memory, beside DuckDB at the same limit.
import { deepStrictEqual } from 'node:assert';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { launchCold, onDesktop, PATIENCE_MS } from './desktop.ts';
import type { Bench, Row } from './main.ts';
import { inTurn, once, type Contender } from './measure.ts';
import { remove, skimsheet } from './skimsheet.ts';
import { memoryAtMost, timesAtMost, type Result } from './verdicts.ts';
import { timeUntil, type Table } from './watch-page.ts';

const LIMIT_MB = 600;
/** DuckDB's limit where it runs out of memory at `LIMIT_MB`. Its time then sets no bound. */
const RAISED_MB = 4000;
const TIMES = 1.25;
const BY_ID = 'from result order by id';

const TARGETS = ['csv', 'parquet', 'view'];

interface Work {
  step: string;
  /** The same work for DuckDB. */
  sql: string;
  /** An untimed query that gives the first rows of DuckDB's `result` in the step's order. */
  shown: string;
  /** The targets for which DuckDB needs `RAISED_MB` on the 5 GB file. */
  raisedFor?: string[];
  /** DuckDB's limit in this row, if it is not `LIMIT_MB`. */
  peerMb?: number;
}

const WORK: Record<string, Work> = {
  group: {
    step: 'df.group_by("customer").agg(pl.col("qty").sum(), pl.col("price").max())',
    sql: 'select customer, sum(qty)::bigint qty, max(price) price from orders group by customer',
    shown: `select result.* from result join (select customer, min(id) id from (from orders limit 1000) group by customer)
      using (customer) order by id`,
  },
  // No row repeats, so without a further column the table would look finished before the step has run.
  unique: {
    step: 'df.unique().with_columns(one=1)',
    sql: 'select *, 1 one from (select distinct * from orders)',
    shown: BY_ID,
    raisedFor: ['view'],
  },
  window: {
    step: 'df.with_columns(place=pl.col("price").rank("min").over("region"))',
    sql: 'select *, rank() over (partition by region order by price) place from orders',
    shown: BY_ID,
  },
  join: {
    step: 'df.join(df, on="id")',
    sql: 'select * from orders a join orders b using (id)',
    shown: BY_ID,
    raisedFor: TARGETS,
  },
  'join-unsorted': {
    step: 'df.join(df, on="customer")',
    sql: 'select * from orders a join orders b using (customer)',
    shown: BY_ID,
    raisedFor: TARGETS,
  },
};

const boundOf = ({ peerMb }: Work) => (peerMb ? undefined : TIMES);

function duckdb(bench: Bench, path: string, { sql, peerMb }: Work, target: string): Contender {
  const [made, spill] = [join(bench.work, target), join(bench.work, 'spill')];
  return {
    name: peerMb ? `DuckDB at ${peerMb} MB` : 'DuckDB',
    command: bench.peers.python('duckdb_limited', path, sql, made, String(peerMb ?? LIMIT_MB), spill),
    before: () => rmSync(made, { force: true }),
  };
}

async function exported(bench: Bench, path: string, work: Work, format: string, single: boolean): Promise<Result> {
  const [mine, theirs] = [join(bench.work, `ours.${format}`), join(bench.work, `peer.${format}`)];
  const us = skimsheet(bench, ['export', path, '--step', work.step, '-o', mine]);
  const them = duckdb(bench, path, work, `peer.${format}`);
  const digestOf = async (file: string) => {
    const output = await bench.peers.check('unordered_digest', file);
    remove(file, bench.cache);
    return output;
  };
  // One large output is gone before the next is made.
  const both = single ? undefined : await inTurn([us, them], bench.runs);
  const [ours, digest] = [both?.[0] ?? (await once(us)), await digestOf(mine)];
  const peer = both?.[1] ?? (await once(them));
  deepStrictEqual(digest, await digestOf(theirs));
  return { ours, peers: [peer], verdicts: [timesAtMost(ours, peer, boundOf(work)), memoryAtMost(ours, LIMIT_MB)] };
}

/** The app ends a job that passes the limit, so a table on the screen has been made within it. */
async function viewed(bench: Bench, path: string, work: Work): Promise<Result> {
  const { step, shown } = work;
  const [peer, database] = [await once(duckdb(bench, path, work, 'peer.duckdb')), join(bench.work, 'peer.duckdb')];
  const table = JSON.parse(await bench.peers.check('duckdb_first_rows', path, database, shown)) as Table;
  rmSync(database);
  return onDesktop(async (desktop) => {
    const page = await launchCold(desktop, [path]);
    await page.locator('[role=status][aria-label=Size]:not([aria-busy=true])').waitFor({ timeout: PATIENCE_MS });
    await page.getByRole('textbox', { name: 'Formula' }).fill(step);
    const { final } = await timeUntil(page, 'keydown', () => page.keyboard.press('Enter'), {
      table,
      patience: PATIENCE_MS,
    });
    await desktop.quit();
    const ours = { name: 'Skimsheet', times: [final] };
    return { ours, peers: [peer], verdicts: [timesAtMost(ours, peer, boundOf(work))] };
  });
}

const limited =
  (row: Row): Row =>
  async (bench) => {
    process.env.SKIMSHEET_MEMORY_MB = String(LIMIT_MB);
    return row(bench).finally(() => delete process.env.SKIMSHEET_MEMORY_MB);
  };

const allThree = (work: Work): Row =>
  limited(async (bench) => {
    const path = await bench.data.csv();
    const csv = await exported(bench, path, work, 'csv', false);
    const parquet = await exported(bench, path, work, 'parquet', false);
    return { ...csv, parts: { parquet, view: await viewed(bench, path, work) } };
  });

/** A run takes minutes, so each target is a row, and each contender runs once. */
const large = (work: Work, target: string): Row =>
  limited(async (bench) => {
    const path = await bench.data.fivefold();
    return target === 'view' ? viewed(bench, path, work) : exported(bench, path, work, target, true);
  });

export const MEMORY_ROWS = Object.fromEntries(
  Object.entries(WORK).map(([name, work]) => [`memory-${name}`, allThree(work)]),
);
export const LARGE_MEMORY_ROWS = Object.fromEntries(
  Object.entries(WORK).flatMap(([name, work]) =>
    TARGETS.map((target) => [
      `large-memory-${name}-${target}`,
      large(work.raisedFor?.includes(target) ? { ...work, peerMb: RAISED_MB } : work, target),
    ]),
  ),
);
