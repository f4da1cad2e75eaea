// The rows whose files have an awkward shape: a blank line, huge cells, nested values, or thousands of parts.
import { deepStrictEqual, ok } from 'node:assert';
import { createHash } from 'node:crypto';
import { createReadStream, existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { launchCold, onDesktop, PATIENCE_MS } from './desktop.ts';
import type { Bench, Row } from './main.ts';
import { inTurn, median, once, run, type Contender, type Measured } from './measure.ts';
import { deepJson, deepRow, longCells, nestedLines, nestedRow, smallFiles, withBlankLine } from './shape-data.ts';
import { skimsheet } from './skimsheet.ts';
import { atMost, memoryAtMost, timesAtMost, type Result } from './verdicts.ts';
import { timeUntil } from './watch-page.ts';

/** The pause after a file is read, in which the app stores its columns. */
const READING_MS = 10_000;
const SCREEN_ROWS = 200;

const exporting = (bench: Bench, ...args: string[]) =>
  skimsheet(bench, ['export', ...args, '-o', join(bench.work, 'ours')]);
const polars = (bench: Bench, ...args: string[]): Contender => ({
  name: 'Polars',
  command: bench.peers.python(...args),
});

/** A tenfold row runs once. */
const compared = async (bench: Bench, times: number, us: Contender, them: Contender) =>
  times > 1 ? ([await once(us), await once(them)] as const) : inTurn([us, them], bench.runs);

async function hashOf(pieces: AsyncIterable<Buffer> | Iterable<Buffer | string>): Promise<string> {
  const hash = createHash('sha1');
  for await (const piece of pieces) hash.update(piece);
  return hash.digest('hex');
}

const megabytesIn = (folder: string): number =>
  (existsSync(folder) ? readdirSync(folder, { recursive: true, encoding: 'utf8' }) : []).reduce(
    (sum, name) => sum + statSync(join(folder, name)).size / 2 ** 20,
    0,
  );

const blankLine =
  (times: number): Row =>
  async (bench) => {
    const clean = await (times > 1 ? bench.data.tenfold() : bench.data.csv());
    const us = skimsheet(bench, ['count', await withBlankLine(bench, clean)]);
    const [ours, peer] = await compared(
      bench,
      times,
      us,
      skimsheet(bench, ['count', clean], { name: 'the clean file' }),
    );
    deepStrictEqual(ours.output, peer.output);
    await run(us);
    const cached = atMost('cache', megabytesIn(bench.cache), times, 'MiB');
    return { ours, peers: [peer], verdicts: [timesAtMost(ours, peer, 2), cached] };
  };

async function counted(bench: Bench, times: number, path: string, pattern: string, most: number): Promise<Result> {
  const [us, them] = [skimsheet(bench, ['count', path]), polars(bench, 'polars_count', pattern)];
  const [ours, peer] = await compared(bench, times, us, them);
  deepStrictEqual(ours.output.trim(), peer.output.trim());
  return { ours, peers: [peer], verdicts: [timesAtMost(ours, peer, most)] };
}

const hugeCells =
  (times: number): Row =>
  async (bench) => {
    const path = await longCells(bench, Math.max(4, Math.round(200 * times * bench.scale)));
    const ours = await once(exporting(bench, path, '--filter', 'kind == "odd"'));
    const check = ['polars_count', join(bench.work, 'ours')];
    const kept = Number((await run(polars(bench, ...check))).output);
    const byBody = await once(exporting(bench, path, '--filter', 'body.str.contains("staff")'));
    const parquet = await once(exporting(bench, path, '--format', 'parquet'));
    const count = await counted(bench, times, path, path, 2);
    deepStrictEqual(kept, Math.ceil(Number((await run(polars(bench, 'polars_count', path))).output) / 2));
    const bounded = (ours: Measured): Result => ({ ours, peers: [], verdicts: [memoryAtMost(ours, 250)] });
    return { ...count, parts: { export: bounded(ours), 'by the cell': bounded(byBody), parquet: bounded(parquet) } };
  };

const manyFiles =
  (times: number): Row =>
  async (bench) => {
    const folder = await smallFiles(bench, Math.max(3, Math.round(5000 * times * bench.scale)));
    const [pattern, three] = [
      join(folder, '*.csv'),
      skimsheet(bench, ['head', await smallFiles(bench, 3)], { name: '3 files' }),
    ];
    const [head, few] = await inTurn([skimsheet(bench, ['head', folder]), three], bench.runs);
    deepStrictEqual(head.output, few.output);
    const count = await counted(bench, times, folder, pattern, 1.5);

    const them = polars(bench, 'polars_filter', pattern, join(bench.work, 'peer.csv'), 'true');
    const [ours, peer] = await compared(bench, times, exporting(bench, folder), them);
    const texts = readdirSync(folder)
      .sort()
      .map((name) => readFileSync(join(folder, name), 'utf8'));
    const joined = texts.map((text, nth) => text.slice(nth && text.indexOf('\n') + 1));
    deepStrictEqual(await hashOf(createReadStream(join(bench.work, 'ours'))), await hashOf(joined));
    const parts = { count, export: { ours, peers: [peer], verdicts: [timesAtMost(ours, peer, 1.5)] } };
    return { ours: head, peers: [few], verdicts: [timesAtMost(head, few, 2)], parts };
  };

const nestedSort =
  (times: number): Row =>
  async (bench) => {
    const count = Math.round(1_000_000 * times * bench.scale);
    const path = await nestedLines(bench, count);
    const ranks = Uint32Array.from({ length: count }, (_, id) => nestedRow(id).rank);
    const last = ranks.toSorted()[SCREEN_ROWS] ?? Infinity;
    const first = [...ranks.keys()].filter((id) => ranks[id]! < last).sort((a, b) => ranks[a]! - ranks[b]!);
    const shown = (value: unknown) => (typeof value === 'number' ? value : JSON.stringify(value));
    const table = { count, columns: 5, rows: first.map((id) => Object.values(nestedRow(id)).map(shown)) };
    const time = await onDesktop(async (desktop) => {
      const page = await launchCold(desktop, [path]);
      await page.locator('[role=status][aria-label=Size]:not([aria-busy=true])').waitFor({ timeout: PATIENCE_MS });
      await page.getByRole('textbox', { name: 'Formula' }).fill('df.sort("rank")');
      await page.waitForTimeout(READING_MS * times);
      return (await timeUntil(page, 'keydown', () => page.keyboard.press('Enter'), { table })).final;
    });
    const ours = { name: 'Skimsheet', times: [time] };
    return { ours, peers: [], verdicts: [atMost('sort', median(ours.times), 500 * times, 'ms')] };
  };

/** This row has no bound on its time. The exported values must equal the source's. */
const deepNesting =
  (times: number): Row =>
  async (bench) => {
    const rows = 100 * times;
    const sorted = async (levels: number): Promise<Result> => {
      const path = await deepJson(bench, rows, levels);
      const ours = await once(exporting(bench, path, '--sort', 'id:desc', '--format', 'ndjson'));
      const lines = Array.from({ length: rows }, (_, at) => `${deepRow(rows - 1 - at, levels)}\n`);
      ok(readFileSync(join(bench.work, 'ours'), 'utf8') === lines.join(''), `${levels} levels came back changed`);
      return { ours, peers: [], verdicts: [{ figure: 'the same values' }] };
    };
    return { ...(await sorted(99)), parts: { '40 levels': await sorted(40) } };
  };

const SHAPES = {
  'blank-line': blankLine,
  'huge-cells': hugeCells,
  'many-files': manyFiles,
  'nested-sort': nestedSort,
  'deep-json': deepNesting,
};

const rowsAt = (times: number, start: string): Record<string, Row> =>
  Object.fromEntries(Object.entries(SHAPES).map(([name, row]) => [start + name, row(times)]));

export const SHAPE_ROWS = rowsAt(1, '');
export const LARGE_SHAPE_ROWS = rowsAt(10, 'large-');
