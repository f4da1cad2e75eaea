// The rows about Parquet and Arrow: their heads, parts of a remote file, and very many row groups.
import { deepStrictEqual } from 'node:assert';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Server } from '../engine/store/remote/server.ts';
import { csvRows, makeOnce } from './data.ts';
import type { Bench, Row } from './main.ts';
import { BARE, inTurn, run, type Contender } from './measure.ts';
import { peerScript } from './peers.ts';
import { skimsheet } from './skimsheet.ts';
import { atMost, laterAtMost, memoryAtMost, timesAtMost } from './verdicts.ts';

const MIB = 2 ** 20;

const polars = ({ peers }: Bench, ...args: string[]): Contender => ({
  name: 'Polars',
  command: [peers.python()[0]!, peerScript('columnar.py'), ...args],
});

/** Made from a CSV when it is first asked for, and kept beside that. */
const derived = (bench: Bench, csv: string, ending: string, how: string, ...args: string[]) =>
  makeOnce(csv.replace(/\.csv$/, ending), (draft) => run(polars(bench, how, csv, draft, ...args)));

const ofMillion =
  (ending: string, how: string, ...args: string[]) =>
  async (bench: Bench) =>
    derived(bench, await bench.data.million(), ending, how, ...args);

const head =
  (make: (bench: Bench) => Promise<string>): Row =>
  async (bench) => {
    const path = await make(bench);
    const us = skimsheet(bench, ['head', path, '--format', 'json']);
    const [ours, bare, peer] = await inTurn([us, BARE, polars(bench, 'head', path)], bench.runs);
    deepStrictEqual(JSON.parse(ours.output).sheets[0].rows, JSON.parse(peer.output));
    return { ours, peers: [bare, peer], verdicts: [laterAtMost(ours, bare, 150), memoryAtMost(ours, 25, bare)] };
  };

/** Skimsheet reads `from`, and Polars the file itself. `before` runs before each of Skimsheet's runs. */
async function exported(bench: Bench, from: string, path: string, flags: string[], sql: string, before = () => {}) {
  const [mine, theirs] = [join(bench.work, 'ours.csv'), join(bench.work, 'peer.csv')];
  const cold = skimsheet(bench, ['export', from, ...flags, '-o', mine]);
  const us = { ...cold, before: () => (cold.before?.(), before()) };
  const [ours, peer] = await inTurn([us, polars(bench, 'export', path, theirs, sql)], bench.runs);
  const digest = (file: string) => bench.peers.check('digest', file);
  deepStrictEqual(await digest(mine), await digest(theirs));
  return { ours, peers: [peer], verdicts: [timesAtMost(ours, peer), memoryAtMost(ours, 200)] };
}

async function remote(bench: Bench, flags: string[], sql: string, chunks: string) {
  const path = await bench.data.parquet();
  const needed = Number((await run(polars(bench, 'needed_bytes', path, chunks))).output);
  const server = await new Server().start({ 'orders.parquet': readFileSync(path) });
  try {
    const result = await exported(bench, `${server.origin}/orders.parquet`, path, flags, sql, () => (server.sent = 0));
    const most = Number(((1.25 * needed) / MIB + 0.25).toFixed(2));
    return { ...result, verdicts: [atMost('fetched', server.sent / MIB, most, 'MiB'), ...result.verdicts] };
  } finally {
    server.stop();
  }
}

const rowGroups =
  (file: 'million' | 'csv'): Row =>
  async (bench) => {
    const path = await derived(bench, await bench.data[file](), '-10000-groups.parquet', 'in_groups', '10000');
    return exported(bench, path, path, ['--filter', 'qty > 40'], 'select * from self where qty > 40');
  };

export const COLUMNAR_ROWS: Record<string, Row> = {
  'head-parquet': head((bench) => bench.data.parquet()),
  'head-one-group': head(ofMillion('-one-group.parquet', 'in_groups', '1')),
  'head-arrow': head(ofMillion('.arrow', 'as_arrow')),
  'head-parquet-folder': head(ofMillion('-parquet-parts', 'as_folder')),
  'remote-filter'(bench) {
    const id = Math.floor(0.99 * csvRows(bench.scale));
    return remote(bench, ['--filter', `id > ${id}`], `select * from self where id > ${id}`, `last > ${id}`);
  },
  'remote-columns': (bench) =>
    remote(bench, ['--select', 'day,qty'], 'select day, qty from self', "path_in_schema in ('day', 'qty')"),
  'row-groups': rowGroups('million'),
};

export const LARGE_COLUMNAR_ROWS: Record<string, Row> = { 'large-row-groups': rowGroups('csv') };
