// The rows that are measured in the real app. Clocks are read inside the page, so that driving it costs nothing.
import { deepStrictEqual, ok } from 'node:assert';
import { linkSync, mkdtempSync, rmSync } from 'node:fs';
import { dirname, extname, join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { _electron, type Page } from '@playwright/test';
import type { Desktop } from '../e2e/app.ts';
import { holdings, openAndClose } from '../e2e/churn.ts';
import { csvRows } from './data.ts';
import { launchCold, onDesktop, PATIENCE_MS } from './desktop.ts';
import type { Bench, Row } from './main.ts';
import { median, quantile } from './measure.ts';
import { peerScript } from './peers.ts';
import { atMost, laterAtMost, medianWithin } from './verdicts.ts';

/** Lets the app finish what it does in the background after a start or a step. */
const REST_MS = 1500;
/** The pause before the app's processes and memory are counted, in which closed files are released. */
const SETTLE_MS = 12_000;
const JUMPS_PER_RUN = 6;
const FRAMES = 400;
const MOST_PASSES = 8;
const WHEEL_PIXELS = 240;
/** The heap's size varies by this much even when it holds nothing new. */
const WOBBLE_MIB = 2;

/** Runs in the page. Gives the clock time just after the first frame whose cells are filled, and show none of `gone`. */
async function rowsPainted(gone: string[]) {
  const deadline = performance.now() + 60_000;
  for (let arrived = false; !arrived;) {
    await new Promise(requestAnimationFrame);
    if (performance.now() > deadline) throw new Error('The rows did not arrive.');
    const cells = [...document.querySelectorAll('[role=gridcell]')];
    const shown = cells.map((cell) => cell.textContent).join();
    const filled = cells.length > 0 && !cells.some((cell) => cell.hasAttribute('aria-busy'));
    arrived = filled && !gone.some((text) => shown.includes(text));
  }
  await new Promise((painted) => setTimeout(painted));
  return performance.timeOrigin + performance.now();
}

const cellsOf = (page: Page) => page.locator('[role=gridcell]').allTextContents();

/** The milliseconds from the page's `event`, which `act` causes, until rows without `gone` are painted. */
async function timeOf(page: Page, event: string, act: () => Promise<unknown>, gone: string[] = []) {
  const heard = await page.evaluateHandle((name) => {
    const at = { time: NaN };
    addEventListener(name, ({ timeStamp }) => (at.time = performance.timeOrigin + timeStamp), {
      capture: true,
      once: true,
    });
    return at;
  }, event);
  const [painted] = await Promise.all([page.evaluate(rowsPainted, gone), act()]);
  const time = painted - (await heard.jsonValue()).time;
  ok(time > 0, 'The rows were there before the event.');
  return time;
}

async function expectFirstRow(page: Page) {
  deepStrictEqual((await cellsOf(page))[0]?.trim(), '1');
}

/** Runs once more than it counts, since the first start fills the profile's caches. */
async function afterWarmUp<T>(runs: number, once: (run: number) => Promise<T>) {
  const results: T[] = [];
  for (let run = 0; run <= runs; run++) results.push(await once(run));
  return results.slice(1);
}

async function emptyWindow(desktop: Desktop) {
  const args = [...desktop.flags, `--user-data-dir=${desktop.path('.empty')}`, peerScript('empty-window.mjs')];
  const start = Date.now();
  const app = await _electron.launch({ args, env: desktop.env });
  try {
    const painted = await (
      await app.firstWindow()
    ).waitForFunction(() => {
      const [paint] = performance.getEntriesByName('first-contentful-paint');
      return paint && performance.timeOrigin + paint.startTime;
    });
    return (await painted.jsonValue())! - start;
  } finally {
    await app.close();
  }
}

/** `most` bounds the time itself, in place of how much it exceeds an empty window's. */
const launch =
  (file: 'csv' | 'xlsx' | 'xls', most?: number): Row =>
  (bench) =>
    onDesktop(async (desktop) => {
      const path = await bench.data[file]();
      const pairs = await afterWarmUp(bench.runs, async () => {
        const start = Date.now();
        const page = await launchCold(desktop, [path]);
        await page.waitForURL(/index\.html/, { waitUntil: 'commit' });
        const ours = (await page.evaluate(rowsPainted, [])) - start;
        await expectFirstRow(page);
        await desktop.quit();
        return { ours, empty: await emptyWindow(desktop) };
      });
      const ours = { name: 'Skimsheet', times: pairs.map((pair) => pair.ours) };
      const empty = { name: 'empty window', times: pairs.map((pair) => pair.empty) };
      return {
        ours,
        peers: [empty],
        verdicts: [most ? atMost('median', median(ours.times), most, 'ms') : laterAtMost(ours, empty, 200)],
      };
    });

const drop =
  (file: 'csv' | 'xlsx'): Row =>
  (bench) =>
    onDesktop(async (desktop) => {
      const path = await bench.data[file]();
      const times = await afterWarmUp(bench.runs, async () => {
        const page = await launchCold(desktop, []);
        await pause(REST_MS);
        const time = await timeOf(page, 'drop', () => desktop.drop([path]));
        await expectFirstRow(page);
        await desktop.quit();
        return time;
      });
      return medianWithin(times, 100);
    });

async function allRows(page: Page, { scale }: Bench) {
  await page.locator(`[role=grid][aria-rowcount="${csvRows(scale) + 1}"]`).waitFor({ timeout: PATIENCE_MS });
  await pause(REST_MS);
}

const onceIndexed =
  (use: (desktop: Desktop, bench: Bench) => ReturnType<Row>): Row =>
  (bench) =>
    onDesktop(async (desktop) => {
      await allRows(await launchCold(desktop, [await bench.data.csv()]), bench);
      return use(desktop, bench);
    });

const jump = onceIndexed(async ({ page }, { runs }) => {
  const times = await afterWarmUp(runs * JUMPS_PER_RUN, async (run) => {
    // Steps of the golden ratio never land near an earlier one, whose page might still be held.
    const share = ((run + 1) * 0.618034) % 1;
    const drag = () => page.getByRole('grid').evaluate((grid, to) => grid.scrollTo(0, grid.scrollHeight * to), share);
    const time = await timeOf(page, 'scroll', drag, [(await cellsOf(page)).join()]);
    const number = await page.getByRole('rowheader').first().textContent();
    deepStrictEqual((await cellsOf(page))[0]?.replace(/\D/g, ''), number?.replace(/\D/g, ''));
    return time;
  });
  return medianWithin(times, 50);
});

const filter = onceIndexed(async (desktop, bench) => {
  const { page } = desktop;
  const times = await afterWarmUp(bench.runs, async (run) => {
    await page.getByRole('textbox', { name: 'Formula' }).fill(`region == 'north' and qty > ${10 + (run % 30)}`);
    const time = await timeOf(page, 'keydown', () => page.keyboard.press('Enter'), ['south', 'east', 'west']);
    await page.getByRole('grid').focus();
    await desktop.menu('undo');
    await allRows(page, bench);
    return time;
  });
  return medianWithin(times, 200);
});

const scroll = onceIndexed(async ({ page }) => {
  const browser = await page.context().newCDPSession(page);
  await browser.send('Performance.enable');
  const total = async (pattern: RegExp) =>
    (await browser.send('Performance.getMetrics')).metrics.reduce(
      (sum, { name, value }) => sum + (pattern.test(name) ? value : 0),
      0,
    );
  const busyMs = async () => 1000 * (await total(/^(Script|Layout|RecalcStyle)Duration$/));

  async function pass(pixels: number) {
    const times: number[] = [];
    for (let before = await busyMs(); times.length < FRAMES;) {
      await page.mouse.wheel(0, pixels);
      await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done))));
      const after = await busyMs();
      times.push(after - before);
      before = after;
    }
    await browser.send('HeapProfiler.collectGarbage');
    const { usedSize, embedderHeapUsedSize, backingStorageSize } = await browser.send('Runtime.getHeapUsage');
    return { times, held: (usedSize + embedderHeapUsedSize + backingStorageSize) / 2 ** 20 };
  }

  await page.getByRole('grid').hover();
  const { times, held } = await pass(WHEEL_PIXELS);
  ok(Number((await cellsOf(page))[0]?.replace(/\D/g, '')) > FRAMES, 'The wheel did not move the grid.');
  // Long strides fill the page's cache of rows, after which more of them must add nothing.
  let growth = Infinity;
  for (let passes = 0, before = held; passes < MOST_PASSES && growth > WOBBLE_MIB; passes++) {
    const after = (await pass(WHEEL_PIXELS * 40)).held;
    [growth, before] = [after - before, after];
  }
  const verdicts = [
    atMost('95th percentile', quantile(times, 0.95), 16, 'ms'),
    atMost('growth', growth, WOBBLE_MIB, 'MiB'),
  ];
  return { ours: { name: 'Skimsheet', times }, peers: [], verdicts };
});

/** The app takes hard links for different files, which saves making 50 copies. */
const churn: Row = (bench) =>
  onDesktop(async (desktop) => {
    const models = [await bench.data.csv(), await bench.data.xlsx()];
    const folder = mkdtempSync(join(dirname(models[0]!), 'links-'));
    try {
      const paths = Array.from({ length: 51 }, (_, at) => {
        const model = models[at % 4 === 3 ? 1 : 0]!;
        linkSync(model, join(folder, at + extname(model)));
        return join(folder, at + extname(model));
      });
      await (await desktop.launch()).getByText('Drop a file here').waitFor();
      const heldAfter = (some: string[]) =>
        openAndClose(desktop, some)
          .then(() => pause(SETTLE_MS))
          .then(() => holdings(desktop));
      // The first file starts the engine, which stays.
      const before = await heldAfter(paths.slice(0, 1));
      const start = performance.now();
      const after = await heldAfter(paths.slice(1));
      deepStrictEqual([after.processes, after.files, after.drafts], [before.processes, [], []]);
      const growth = atMost(
        `from ${before.mebibytes.toFixed(0)} MiB, growth`,
        after.mebibytes - before.mebibytes,
        100,
        'MiB',
      );
      const each = (performance.now() - start - SETTLE_MS) / 50;
      return { ours: { name: 'Skimsheet', times: [each] }, peers: [], verdicts: [growth] };
    } finally {
      rmSync(folder, { recursive: true });
    }
  });

export const APP_ROWS: Record<string, Row> = {
  'launch-csv': launch('csv'),
  'launch-xlsx': launch('xlsx'),
  'launch-xls': launch('xls', 1500),
  'drop-csv': drop('csv'),
  'drop-xlsx': drop('xlsx'),
  jump,
  filter,
  scroll,
  churn,
};
