// The rows whose plans are long or wide: many terms, branches, steps and columns.
import { deepStrictEqual } from 'node:assert';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import type { Step } from '../../engine/model/recipe.ts';
import { launchCold, onDesktop, PATIENCE_MS } from './desktop.ts';
import { cellOf, writeGrid, type Grid } from './grid-data.ts';
import type { Bench, Row } from './main.ts';
import { inTurn, once } from './measure.ts';
import { skimsheet } from './skimsheet.ts';
import { medianWithin, memoryAtMost, timesAtMost } from './verdicts.ts';
import { timeUntil, type Table } from './watch-page.ts';

const LENGTH = 200;
const STEP_MS = 500;
const WIDE_MIB = 700;
/** More rows than a window shows. */
const SHOWN_ROWS = 100;
/** The pause before an action, which lets the previous action's work end. */
const THINKING_MS = 1000;

const upTo = (length: number) => Array.from({ length }, (_, at) => at);
const column = (name: string, formula: string): Step => ({ kind: 'column', name, formula });
const chain = (length: number) => upTo(length).map((at) => column(`s${at}`, `${at ? `s${at - 1}` : 'c0'} + ${at}`));
const scaled = (count: number, { scale }: Bench) => Math.max(4, Math.round(count * scale));

function recipeOf({ work }: Bench, name: string, file: string, steps: Step[]): string {
  const path = join(work, `${name}.skim`);
  writeFileSync(path, JSON.stringify({ version: 2, source: { files: [file], options: {} }, steps }));
  return path;
}

async function gridIn({ work }: Bench, grid: Grid): Promise<string> {
  await writeGrid(join(work, 'grid.csv'), grid);
  return join(work, 'grid.csv');
}

const terms =
  (count: number, most?: number): Row =>
  async (bench) => {
    await gridIn(bench, { columns: 4, rows: 1 });
    const sumOf = (length: number, name?: string) => {
      const steps = [
        column(
          'sum',
          upTo(length)
            .map((at) => `c${at % 2}`)
            .join(' + '),
        ),
      ];
      return skimsheet(bench, ['export', recipeOf(bench, `sum ${length}`, 'grid.csv', steps), '--select', 'sum'], {
        name,
      });
    };
    const [ours, few] = await inTurn([sumOf(count), sumOf(4, '4 terms')], bench.runs);
    deepStrictEqual(ours.output, `sum\n${(count / 2) * (Number(cellOf(0, 0)) + Number(cellOf(0, 1)))}\n`);
    return { ours, peers: [few], verdicts: [timesAtMost(ours, few, most)] };
  };

/** The peer's `task` does the same as the steps. Both spell every cell alike, so their files must be equal. */
async function besidePolars(bench: Bench, grid: Grid, steps: Step[], task: string, single: boolean) {
  const [path, mine, theirs] = [await gridIn(bench, grid), join(bench.work, 'ours.csv'), join(bench.work, 'peer.csv')];
  const us = skimsheet(bench, ['export', recipeOf(bench, task, 'grid.csv', steps), '-o', mine]);
  const them = { name: 'Polars', command: bench.peers.python(task, path, theirs) };
  const [ours, polars] = single ? [await once(us), await once(them)] : await inTurn([us, them], bench.runs);
  if (!readFileSync(mine).equals(readFileSync(theirs))) throw new Error('The export differs from that of Polars.');
  return { ours, polars };
}

const BRANCHES = `pl${upTo(LENGTH)
  .map((at) => `.when(c0 == ${at}).then(${3 * at})`)
  .join('')}.otherwise(-1)`;

const long =
  (steps: Step[], task: string, rows: number): Row =>
  async (bench) => {
    const { ours, polars } = await besidePolars(bench, { columns: 4, rows: scaled(rows, bench) }, steps, task, false);
    return { ours, peers: [polars], verdicts: [timesAtMost(ours, polars, 2)] };
  };

const FILTER = 'c0 > 500';
const SORT: Step = { kind: 'sort', by: [{ column: 'c0', descending: false }] };

const wide =
  (step: Step, task: string, rows: number): Row =>
  async (bench) => {
    const { ours, polars } = await besidePolars(bench, { columns: scaled(16_000, bench), rows }, [step], task, true);
    return { ours, peers: [polars], verdicts: [timesAtMost(ours, polars, 1.5), memoryAtMost(ours, WIDE_MIB)] };
  };

const described =
  (rows: number): Row =>
  async (bench) => {
    const path = await gridIn(bench, { columns: scaled(16_000, bench), rows });
    const ours = await once(skimsheet(bench, ['describe', path, '--format', 'csv']));
    const polars = await once({ name: 'Polars', command: bench.peers.python('polars_wide_describe', path) });
    writeFileSync(join(bench.work, 'ours.csv'), ours.output);
    writeFileSync(join(bench.work, 'peer.csv'), polars.output);
    const files = ['ours.csv', 'peer.csv'].map((name) => join(bench.work, name));
    await bench.peers.check('same_descriptions', ...files);
    return { ours, peers: [polars], verdicts: [timesAtMost(ours, polars, 1.5), memoryAtMost(ours, WIDE_MIB)] };
  };

/** The grid's rows with these numbers, and after their own cells those that `added` gives. */
function tableOf({ columns }: Grid, ids: number[], added: (id: number) => number[] = () => []): Table {
  const rows = ids.slice(0, SHOWN_ROWS).map((id) => [...upTo(columns).map((at) => cellOf(id, at)), ...added(id)]);
  // Only the first columns of a wide table are on the screen.
  return { count: ids.length, columns: rows[0]!.length, rows: rows.map((row) => row.slice(0, 2 * LENGTH)) };
}

async function settled(page: Page): Promise<Page> {
  // The size is not busy either before the engine has begun, when it says “rows so far”.
  const size = page.locator('[role=status][aria-label=Size]:not([aria-busy=true])', { hasText: /rows? ·/ });
  await size.waitFor({ timeout: PATIENCE_MS });
  await page.waitForTimeout(THINKING_MS);
  return page;
}

async function enter(page: Page, formula: string, table: Table): Promise<number> {
  await page.getByRole('textbox', { name: 'Formula' }).fill(formula);
  return (await timeUntil(page, 'keydown', () => page.keyboard.press('Enter'), { table })).final;
}

const timed = (times: number[], name = 'Skimsheet') => ({ name, times });
const withinStep = (times: number[]) => medianWithin(times, STEP_MS);

/** Times the entering of step number `LENGTH`, with another formula in each round. */
const lastStep =
  (rows: number): Row =>
  (bench) =>
    onDesktop(async (desktop) => {
      const grid = { columns: 4, rows: scaled(rows, bench) };
      await gridIn(bench, grid);
      async function timesAfter(length: number): Promise<number[]> {
        const page = await launchCold(desktop, [recipeOf(bench, `chain ${length}`, 'grid.csv', chain(length))]);
        const times = [];
        for (const round of upTo(bench.runs)) {
          const added = (id: number) => {
            const sums = upTo(length).map((at) => Number(cellOf(id, 0)) + (at * (at + 1)) / 2);
            return [...sums, (sums.at(-1) ?? Number(cellOf(id, 0))) * (round + 2)];
          };
          const formula = `last = ${length > 0 ? `s${length - 1}` : 'c0'} * ${round + 2}`;
          times.push(await enter(await settled(page), formula, tableOf(grid, upTo(grid.rows), added)));
          await page.getByRole('grid').focus();
          await page.keyboard.press('ControlOrMeta+z');
        }
        await desktop.quit();
        return times;
      }
      const [ours, one] = [timed(await timesAfter(LENGTH - 1)), timed(await timesAfter(0), 'one step')];
      return { ours, peers: [one], verdicts: [timesAtMost(ours, one, 1.5)] };
    });

/** Sorts by the first column, and then filters. */
const wideInApp =
  (columns: number, rows: number): Row =>
  (bench) =>
    onDesktop(async (desktop) => {
      const grid = { columns: scaled(columns, bench), rows };
      const page = await settled(await launchCold(desktop, [await gridIn(bench, grid)]));
      const sorted = upTo(rows).sort((a, b) => Number(cellOf(a, 0)) - Number(cellOf(b, 0)));
      const sort = () => page.locator('[role=columnheader] [data-column="c0"]').click();
      const { final } = await timeUntil(page, 'click', sort, { table: tableOf(grid, sorted) });
      const kept = sorted.filter((id) => Number(cellOf(id, 0)) > 500);
      const filter = withinStep([await enter(await settled(page), FILTER, tableOf(grid, kept))]);
      return { ...withinStep([final]), parts: { filter } };
    });

const rowsAt = (times: number, start: string): Record<string, Row> => ({
  [`${start}long-branches`]: long([column('x', BRANCHES)], 'polars_branches', 100_000 * times),
  [`${start}long-steps`]: long(chain(LENGTH), 'polars_steps', 100_000 * times),
  [`${start}long-last-step`]: lastStep(100_000 * times),
  [`${start}wide-filter`]: wide({ kind: 'filter', formula: FILTER }, 'polars_wide_filter', 500 * times),
  [`${start}wide-sort`]: wide(SORT, 'polars_wide_sort', 500 * times),
  [`${start}wide-describe`]: described(500 * times),
  [`${start}wide-app-16000`]: wideInApp(16_000, 500 * times),
  [`${start}wide-app-2000`]: wideInApp(2000, 10_000 * times),
});

export const PLAN_ROWS = { 'long-formula': terms(500, 2), ...rowsAt(1, '') };
/** A formula may have no more than 1,000 operators in a row. */
export const LARGE_PLAN_ROWS = { 'large-long-formula': terms(1000), ...rowsAt(10, 'large-') };
