// Runs the benchmark's rows and prints them as a Markdown table. The exit status is 1 if a bound is missed.
import { mkdirSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, totalmem } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { root, stop } from '../../scripts/run.mjs';
import { APP_ROWS } from './app-rows.ts';
import { COLUMNAR_ROWS, LARGE_COLUMNAR_ROWS } from './columnar-rows.ts';
import { COMMAND_ROWS, LARGE_ROWS } from './command-rows.ts';
import { dataIn } from './data.ts';
import { median, type Measured, type Timed } from './measure.ts';
import { LARGE_MEMORY_ROWS, MEMORY_ROWS } from './memory-rows.ts';
import { PACKAGES, peersIn, type Peers } from './peers.ts';
import { LARGE_PLAN_ROWS, PLAN_ROWS } from './plan-rows.ts';
import { LARGE_SHAPE_ROWS, SHAPE_ROWS } from './shape-rows.ts';
import { STEP_ROWS } from './step-rows.ts';
import type { Result, Verdict } from './verdicts.ts';

export interface Bench {
  data: ReturnType<typeof dataIn>;
  peers: Peers;
  /** An empty folder for one row's outputs. */
  work: string;
  /** Skimsheet's cache folder. */
  cache: string;
  runs: number;
  scale: number;
}

export type Row = (bench: Bench) => Promise<Result>;

const LARGE = { ...LARGE_ROWS, ...LARGE_MEMORY_ROWS, ...LARGE_COLUMNAR_ROWS, ...LARGE_PLAN_ROWS, ...LARGE_SHAPE_ROWS };
const ROWS = Object.entries({
  ...COMMAND_ROWS,
  ...APP_ROWS,
  ...STEP_ROWS,
  ...MEMORY_ROWS,
  ...SHAPE_ROWS,
  ...COLUMNAR_ROWS,
  ...PLAN_ROWS,
  ...LARGE,
});
const USAGE = `npm run bench -- [ROW…] [--scale 1] [--runs 5]
A ROW is a name or its start: ${ROWS.map(([name]) => name).join(', ')}`;

/** A whole name chooses only its own row, though others may start with it. */
const chooses = (start: string, name: string) =>
  ROWS.some(([whole]) => whole === start) ? name === start : name.startsWith(start);

function readArguments() {
  try {
    const options = { scale: { type: 'string', default: '1' }, runs: { type: 'string', default: '5' } } as const;
    const { values, positionals: starts } = parseArgs({ options, allowPositionals: true });
    const [scale, runs] = [Number(values.scale), Number(values.runs)];
    const known = starts.every((start) => ROWS.some(([name]) => name.startsWith(start)));
    if (!known || !(scale >= 0.001) || !Number.isInteger(runs) || runs < 1) return stop(USAGE);
    return {
      scale,
      runs,
      rows: ROWS.filter(([name]) =>
        starts.length === 0 ? !(name in LARGE) : starts.some((start) => chooses(start, name)),
      ),
    };
  } catch {
    return stop(USAGE);
  }
}

const duration = (ms: number) => (ms < 1000 ? `${ms.toFixed(ms < 20 ? 1 : 0)} ms` : `${(ms / 1000).toFixed(2)} s`);

function figures({ times, memory }: Timed & Partial<Measured>) {
  const spread = `${duration(Math.min(...times))} to ${duration(Math.max(...times))}`;
  return `${duration(median(times))} (${spread})${memory ? `, ${memory.toFixed(0)} MiB` : ''}`;
}

const worded = ({ figure, bound, holds }: Verdict) =>
  bound === undefined ? figure : `${figure} (${holds === false ? '**misses**' : 'bound'} ${bound})`;

function print(name: string, { ours, peers, verdicts, parts = {} }: Result) {
  const others = peers.map((peer) => `${peer.name} ${figures(peer)}`).join('; ');
  console.log(`| ${name} | ${figures(ours)} | ${others} | ${verdicts.map(worded).join('; ')} |`);
  if (verdicts.some(({ holds }) => holds === false)) process.exitCode = 1;
  for (const [part, result] of Object.entries(parts)) print(`${name}: ${part}`, result);
}

const { scale, runs, rows } = readArguments();
const folder = join(root, '.bench');
const work = join(folder, 'work');
const cache = (process.env.SKIMSHEET_CACHE = join(work, 'cache'));
const peers = peersIn(join(folder, 'peers'));
const bench = {
  data: dataIn(join(folder, 'data'), scale, peers),
  peers,
  work,
  cache,
  runs,
  scale,
};

const machine = `${availableParallelism()} × ${cpus()[0]?.model}, ${(totalmem() / 2 ** 30).toFixed(0)} GiB, ${process.platform}`;
console.log(`Scale ${scale}, ${runs} runs, on ${machine}. Node ${process.versions.node}, ${PACKAGES.join(', ')}.\n`);
console.log('| Row | Skimsheet | Peers | Result |\n| --- | --- | --- | --- |');
for (const [name, row] of rows) {
  rmSync(work, { recursive: true, force: true });
  mkdirSync(work, { recursive: true });
  try {
    print(name, await row(bench));
  } catch (error) {
    console.log(`| ${name} | | | **failed** |`);
    console.error(error instanceof Error ? error.message : error);
    process.exitCode = 1;
  }
}
rmSync(work, { recursive: true, force: true });
