import { fileURLToPath } from 'node:url';
import * as v from 'valibot';
import { expect, test } from 'vitest';
import { readRecipe } from '../../../../engine/formats/recipe-file.ts';
import { runScript } from '../../../../engine/language/script.ts';
import { problemOf } from '../../../../engine/model/problem.ts';
import type { Step } from '../../../../engine/model/recipe.ts';
import { stepSchema } from '../../../../engine/model/steps/step.ts';
import { collectCells } from '../../../../engine/polars/cells.ts';
import { factsOf, titleOf, withUsedTables } from '../../../../engine/steps/kinds/index.ts';
import { printLastStep, printPython } from '../../../../engine/run/print-python.ts';
import { job } from '../../../job.ts';
import { CLEANINGS } from '../cleanings.ts';
import { sampleOf } from '../../../effort.ts';
import { pasted, queryOf, tableOf, withStep } from '../tables.ts';

const SAVED = await readRecipe(fileURLToPath(new URL('../../../fixtures/recipes/version-2.skim', import.meta.url)));
const LAYOUT: Step = { kind: 'layout', order: ['manager'], hidden: ['gone'] };
const EVERY_KIND = { ...SAVED, steps: SAVED.steps.toSpliced(-1, 0, LAYOUT) };
const upTo = (count: number) => ({ ...EVERY_KIND, steps: EVERY_KIND.steps.slice(0, count) });
const code = (code: string): Step => ({ kind: 'polars', code });

test('every kind of step says in words what it does', () => {
  const kinds = stepSchema.options.map(({ entries }) => entries.kind.literal);
  // Edits of records need the runner, and are tested with it. A comparison and a format have tests of their own too.
  const tested = [...EVERY_KIND.steps, ...CLEANINGS.map(({ step }) => step)].map(({ kind }) => kind);
  expect(new Set([...tested, 'edit_records', 'delete_records', 'insert_rows', 'compare', 'format'])).toEqual(
    new Set(kinds),
  );
  expect(EVERY_KIND.steps.map(titleOf)).toEqual([
    'Remove duplicate rows',
    'Drop rows with a blank in who',
    'Drop note',
    'Trim who',
    'Replace “N.” with “north” in region',
    'Exclude rows where region is “west”',
    'Exclude rows where who starts with “test”',
    'Keep rows where day is from 2024-01-01 to below 2024-03-01',
    'Fill blanks in price with “20”',
    'Set price in row 4 to 75',
    'Split who at “ ” into 2 columns',
    'Extract qty from code',
    'Change qty to whole number',
    'Rename price to cost',
    'Column total',
    'Append Late orders',
    'Join Managers on region',
    'Bucket day by month, for each manager: sum of total',
    'Pivot by month of day: sum of total for each manager',
    'Unpivot all columns but manager',
    'Group by manager: count of rows and sum of total',
    'Filter',
    'Shout',
    'Sort by total_sum ↓',
    'Show manager and total_sum',
    'Keep the first 10 rows',
    'Hide gone, and reorder the others',
    'Ask small about manager',
  ]);
});

test('the facts of each step hold for its table, and its code gives that table', async () => {
  for (const [index, step] of sampleOf([...EVERY_KIND.steps.entries()], 3)) {
    if (step.off) continue;
    const [before, after] = [await tableOf(upTo(index)), await tableOf(upTo(index + 1))];
    const { rows, writes } = factsOf(step);
    if (rows === 'same' || rows === 'reordered') expect(after.rows.length, step.kind).toBe(before.rows.length);
    if (rows === 'subset') expect(before.lines, step.kind).toEqual(expect.arrayContaining(after.lines));
    const cellsOf = (table: typeof after, name: string) => table.rows.map((row) => row[table.rows[0]!.indexOf(name)]);
    const untouched = rows === 'same' && writes ? after.columns.filter(({ name }) => !writes.includes(name)) : [];
    for (const { name } of untouched) expect(cellsOf(after, name), step.kind).toEqual(cellsOf(before, name));

    const shown = await printLastStep(await queryOf(upTo(index + 1)), job);
    expect((await tableOf(withStep(upTo(index), shown))).rows, shown).toEqual(after.rows);
  }
});

test('the printed script of every kind gives the same table', async () => {
  const { frame } = await runScript(await printPython(await queryOf(EVERY_KIND), job), job);
  expect(await collectCells(frame!)).toEqual([
    ['SAM', '210'],
    ['NIA', '55'],
  ]);
});

test.each<[string, string]>([
  ['df.with_columns(b=pl.col("a").sort()).rename({"a": "c"})', 'same'],
  ['df.filter(pl.col("a") > 1).drop("a").head(3)', 'subset'],
  ['(df\n  .sort("a")  # .filter(\n  .with_row_index())', 'reordered'],
  ['df.sort("a").head(3)', 'new'],
  ['df.with_columns(pl.col("a").str.split(",")).explode("a")', 'new'],
  ['df = df.head(1)\ndf.rename({})', 'new'],
  ['df.rename(', 'new'],
])('the rows of %j are %s', (text, rows) => expect(factsOf(code(text)).rows).toBe(rows));

test('a further table stays while a step uses it, or while code that may use it does not parse', () => {
  const keeps = (step: Step) => 'tables' in withUsedTables(withStep(pasted('a\n'), step, pasted('a\n')));
  const using = [
    code('df.join(other, on="a"'),
    code('df.select(f"{other.height}")'),
    { kind: 'append', table: 'other' },
  ];
  const others = [code('df  # other'), code('df.other'), { kind: 'append', table: 'df', label: 'other' }];
  expect([using.map(keeps), others.map(keeps)]).toEqual([Array(3).fill(true), Array(3).fill(false)]);
});

test.each<[string, Step, string]>([
  ['x\n7\n8\n', { kind: 'filter_values', column: 'x', values: ['7.0'] }, '7'],
  ['x\n7.5\n7\n', { kind: 'filter_values', column: 'x', values: ['7', '1'] }, '7.0'],
  ['x\n7\nx\n', { kind: 'filter_values', column: 'x', values: ['7'] }, '7'],
  [
    'x\n2024-01-31 18:00\n2024-02-01 00:00\n',
    { kind: 'filter_range', column: 'x', to: '2024-01-31' },
    '2024-01-31 18:00:00',
  ],
  ['x\n7\n', { kind: 'trim', columns: ['x'] }, '7'],
  [
    'x\n2024-01-31\n',
    { kind: 'change_type', columns: ['x'], to: 'date', format: '%d.%m.%Y', on_failure: 'null' },
    '2024-01-31',
  ],
  [
    'x\n1\n2\n',
    {
      kind: 'edit',
      cells: [
        { row: 1, column: 'x', value: '2.5' },
        { row: 2, column: 'x', value: '3.0' },
      ],
    },
    '2.5 3.0',
  ],
])('on a file of other types, %j still takes %j', async (text, step, cells) => {
  expect((await tableOf(withStep(pasted(text), step))).lines.slice(1).join(' ')).toBe(cells);
});

test.each<[Step, string]>([
  [{ kind: 'filter_values', column: 'n', values: ['1 or True'] }, '“1 or True” does not fit the column “n”'],
  [{ kind: 'filter_range', column: 'n', from: 'pl.col("n")' }, 'Expected: A whole number'],
  [{ kind: 'filter_range', column: 't', from: '5' }, '“t” holds text'],
  [{ kind: 'edit', cells: [{ row: 1, column: 'n', value: 'x' }] }, '“x” does not fit the column “n”'],
  [{ kind: 'change_type', columns: ['n'], to: 'date', on_failure: 'null' }, 'what the numbers in “n” count'],
  [{ kind: 'trim', columns: ['T'] }, 'no column called “T”'],
  [{ kind: 'rename', names: [{ from: 'n', to: 't' }] }, 'a column called “t” already'],
  [
    { kind: 'group', keys: [], aggregates: [{ figure: 'sum', column: 't' }] },
    '“t” holds String, which cannot give the sum',
  ],
  [{ kind: 'group', keys: [{ column: 't', grain: 'year' }], aggregates: [] }, '“t” holds no dates'],
  [{ kind: 'join', table: 'df.head()', how: 'cross', keys: [] }, 'Nothing is called “df.head()”'],
  [{ kind: 'extract', column: 't', pattern: '(a' }, 'regex is not valid'],
])('%j is refused with its cause and its step', async (step, cause) => {
  const error = await tableOf(withStep(pasted('n,t\n1,a\n'), step)).catch((error: unknown) => error);
  expect((error as Error).message).toContain(cause);
  expect([problemOf(error).step, problemOf(error).span]).toEqual([0, undefined]);
});

test('a probe cannot be stored', () => {
  expect(v.is(stepSchema, { kind: 'probe', for: 'extent', column: 'a' })).toBe(false);
});
