// The rows that take steps in the real app, beside DuckDB with the table in memory.
import { setTimeout as pause } from 'node:timers/promises';
import { expect, type Page } from '@playwright/test';
import type { Desktop } from '../e2e/app.ts';
import { watchMemory } from './app-memory.ts';
import { launchCold, onDesktop, PATIENCE_MS } from './desktop.ts';
import type { Bench, Row } from './main.ts';
import { median, run } from './measure.ts';
import { atMost, memoryShareAtMost, timesAtMost, type Result } from './verdicts.ts';
import { timeUntil, type Outcome, type Table, type Times } from './watch-page.ts';

/** From opening the file to the first action, at scale 1 and above. */
const LOOKING_MS = 10_000;
/** Between two actions. */
const THINKING_MS = 300;
const [FINAL_MS, FIRST_MS, KNOWN_MS] = [500, 200, 100];

const SEVEN = ['column', 'filter', 'sort', 'end', 'second-column', 'undo', 'group'] as const;
type Action = (typeof SEVEN)[number];

/** What `duckdb_answers` prints. */
interface Answers {
  tables: Record<Action | 'source', Table>;
  /** Among the filtered rows, commonest first. */
  products: [name: string, count: number][];
  quantity: number;
}

const numeral = (value: number) => value.toLocaleString('en');

async function duckdb<T>(bench: Bench, task: string, path: string, watched = false) {
  const { output, memory } = await run({ name: 'DuckDB', command: bench.peers.python(task, path) }, { watched });
  return { printed: JSON.parse(output) as T, memory: memory || undefined };
}

/** Starts the app on a file with no cache, and lets `use` act once that has been looked at for a while. */
async function session<T>(
  desktop: Desktop,
  bench: Bench,
  path: string,
  source: Table,
  use: (page: Page) => Promise<T>,
) {
  const page = await launchCold(desktop, [path]);
  const peak = watchMemory(desktop.app.process().pid!);
  try {
    await Promise.all([
      pause(LOOKING_MS * Math.min(1, Math.max(0.2, bench.scale))),
      page.locator(`[role=grid][aria-rowcount="${source.count + 1}"]`).waitFor({ timeout: PATIENCE_MS }),
    ]);
    return { times: await use(page), memory: peak() };
  } finally {
    peak();
    await desktop.quit();
  }
}

/** The timed ways to act on a page. */
function actionsOn(page: Page) {
  const timed = async (...args: [event: 'keydown' | 'click', act: () => Promise<unknown>, outcome: Outcome]) => {
    const times = await timeUntil(page, ...args);
    await pause(THINKING_MS);
    return times;
  };
  const header = (name: string) => page.locator(`[role=columnheader] [data-column="${name}"]`);
  return {
    header,
    async enter(formula: string, outcome: Outcome) {
      await page.getByRole('textbox', { name: 'Formula' }).fill(formula);
      return timed('keydown', () => page.keyboard.press('Enter'), outcome);
    },
    async press(keys: string, outcome: Outcome) {
      await page.getByRole('grid').focus();
      return timed('keydown', () => page.keyboard.press(`ControlOrMeta+${keys}`), outcome);
    },
    click: (act: () => Promise<unknown>, outcome: Outcome) => timed('click', act, outcome),
  };
}

const [COLUMN, FILTER] = ['total = qty * price', "region == 'north' and total > 100"];

/** Fills the dialog in with the key last, so that its preview has no time to work the result out beforehand. */
async function chooseGroups(desktop: Desktop) {
  const dialog = desktop.page.getByRole('dialog');
  const field = (label: string) => dialog.getByLabel(label, { exact: true });
  await desktop.menu('group');
  await field('key 1').selectOption({ label: 'region' });
  await dialog.getByRole('button', { name: 'Add figure' }).click();
  await field('Column of figure 2').selectOption({ label: 'total' });
  await expect(dialog).toContainText('1 row · 3 columns', { timeout: PATIENCE_MS });
  await field('key 1').selectOption({ label: 'day' });
  await field('Period of key 1').selectOption({ label: 'Each value' });
  return dialog.getByRole('button', { name: 'Apply' });
}

async function takeSeven(desktop: Desktop, tables: Answers['tables']): Promise<Record<Action, Times>> {
  const { enter, press, click, header } = actionsOn(desktop.page);
  return {
    column: await enter(COLUMN, { table: tables.column }),
    filter: await enter(FILTER, { table: tables.filter }),
    sort: await click(() => header('price').click(), { table: tables.sort }),
    end: await press('ArrowDown', { table: tables.end, atEnd: true }),
    'second-column': await enter('net = total * 0.8', { table: tables['second-column'] }),
    undo: await press('z', { table: tables.undo }),
    group: await chooseGroups(desktop).then((apply) => click(() => apply.click(), { table: tables.group })),
  };
}

function partOf(rounds: Times[], most: number, mostFirst?: number): Result {
  const times = rounds.map(({ final }) => final);
  const first = mostFirst ? [atMost('first rows', median(rounds.map(({ first }) => first)), mostFirst, 'ms')] : [];
  return {
    ours: { name: 'Skimsheet', times },
    peers: [],
    verdicts: [atMost('final', median(times), most, 'ms'), ...first],
  };
}

const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);

/** DuckDB loads `twin`, which holds the same table, since it reads no workbook without a download. */
const seven =
  (file: 'csv' | 'xlsx' | 'parquet', twin: 'csv' | 'sheetAsCsv' | 'parquet'): Row =>
  (bench) =>
    onDesktop(async (desktop) => {
      const [path, theirs] = [await bench.data[file](), await bench.data[twin]()];
      const { tables } = (await duckdb<Answers>(bench, 'duckdb_answers', theirs)).printed;
      const rounds = [];
      for (let round = 0; round < bench.runs; round++) {
        const ours = await session(desktop, bench, path, tables.source, () => takeSeven(desktop, tables));
        rounds.push({ ours, peer: await duckdb<Record<Action, number>>(bench, 'duckdb_seven', theirs) });
      }
      const ours = {
        name: 'Skimsheet',
        times: rounds.map(({ ours }) => sum(SEVEN.map((action) => ours.times[action].final))),
        memory: Math.max(...rounds.map(({ ours }) => ours.memory ?? 0)) || undefined,
      };
      const peer = {
        name: 'DuckDB',
        times: rounds.map(({ peer }) => sum(Object.values(peer.printed))),
        memory: (await duckdb(bench, 'duckdb_seven', theirs, true)).memory,
      };
      const parts = SEVEN.map((action) => {
        const times = rounds.map(({ ours }) => ours.times[action]);
        const part = action === 'undo' ? partOf(times, KNOWN_MS) : partOf(times, FINAL_MS, FIRST_MS);
        return [
          action,
          { ...part, peers: [{ name: 'DuckDB', times: rounds.map(({ peer }) => peer.printed[action]) }] },
        ];
      });
      const verdicts = [timesAtMost(ours, peer, 1.25), memoryShareAtMost(ours, peer, file === 'csv' ? 0.5 : undefined)];
      return { ours, peers: [peer], verdicts, parts: Object.fromEntries(parts) };
    });

async function lookAround(page: Page, { tables, products, quantity }: Answers) {
  const { enter, press, click, header } = actionsOn(page);
  const chartOf = (name: string) => `[role=columnheader][aria-label=${name}] [role=img]`;
  const filtered = { table: tables.filter };
  await enter(COLUMN, { table: tables.column });
  const charts = await enter(FILTER, {
    ...filtered,
    idle: '[role=columnheader] [role=img]',
    says: [
      { selector: chartOf('region'), pattern: '^Commonest: north, 100%' },
      { selector: chartOf('product'), pattern: `^Commonest: ${products[0]![0]},` },
    ],
  });

  await page.locator('[role=gridcell][aria-colindex="6"]').first().click();
  const listed = products.map(([name, count]) => `${name}.*${numeral(count)}`).join('[^]*');
  const values = await press('Shift+L', {
    ...filtered,
    says: [{ selector: 'ul[aria-label=Values]', pattern: listed }],
  });
  await page.keyboard.press('Escape');

  const total = await click(() => header('qty').click({ modifiers: ['ControlOrMeta'] }), {
    ...filtered,
    says: [{ selector: '[role=status][aria-label=Selection]', pattern: `Sum ${numeral(quantity)} ` }],
  });

  await click(() => header('price').click(), { table: tables.sort });
  const undo = await press('z', filtered);
  const redo = await press('Shift+Z', { table: tables.sort });
  const earlier = page.getByRole('button', { name: /^Show the table after step 1/ });
  return {
    'header-charts': charts,
    'value-list': values,
    'selection-sum': total,
    undo,
    redo,
    'earlier-step': await click(() => earlier.click(), { table: tables.column }),
  };
}

const BOUNDS = {
  'header-charts': FINAL_MS,
  'value-list': FINAL_MS,
  'selection-sum': FINAL_MS,
  undo: KNOWN_MS,
  redo: KNOWN_MS,
  'earlier-step': KNOWN_MS,
};

const explore: Row = (bench) =>
  onDesktop(async (desktop) => {
    const path = await bench.data.csv();
    const { printed: answers } = await duckdb<Answers>(bench, 'duckdb_answers', path);
    const rounds = [];
    for (let round = 0; round < bench.runs; round++)
      rounds.push(await session(desktop, bench, path, answers.tables.source, (page) => lookAround(page, answers)));
    const parts = Object.entries(BOUNDS).map(([name, most]) => [
      name,
      partOf(
        rounds.map(({ times }) => times[name as keyof typeof BOUNDS]),
        most,
      ),
    ]);
    const ours = {
      name: 'Skimsheet',
      times: rounds.map(({ times }) => sum(Object.values(times).map(({ final }) => final))),
      memory: Math.max(...rounds.map(({ memory }) => memory ?? 0)) || undefined,
    };
    return { ours, peers: [], verdicts: [], parts: Object.fromEntries(parts) };
  });

export const STEP_ROWS: Record<string, Row> = {
  'steps-csv': seven('csv', 'csv'),
  'steps-xlsx': seven('xlsx', 'sheetAsCsv'),
  'steps-parquet': seven('parquet', 'parquet'),
  explore,
};
