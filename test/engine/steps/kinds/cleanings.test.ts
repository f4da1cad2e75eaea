import * as v from 'valibot';
import { expect, test } from 'vitest';
import { runScript } from '../../../../engine/language/script.ts';
import { explain, problemOf } from '../../../../engine/model/problem.ts';
import type { Step } from '../../../../engine/model/recipe.ts';
import { stepSchema } from '../../../../engine/model/steps/step.ts';
import { collectCells } from '../../../../engine/polars/cells.ts';
import { printLastStep, printPython } from '../../../../engine/run/print-python.ts';
import { titleOf } from '../../../../engine/steps/kinds/index.ts';
import { peek } from '../../../../engine/view/peek.ts';
import { job } from '../../../job.ts';
import { exported } from '../../export/exporting.ts';
import { CLEANINGS, recipeOf } from '../cleanings.ts';
import { tableOf as madeBy } from '../running.ts';
import { queryOf, tableOf, withStep } from '../tables.ts';
import { idle } from '../../../idle.ts';

const refusal = (csv: string, step: Step) => tableOf(recipeOf(csv, step)).catch((error) => explain(problemOf(error)));

test.each(CLEANINGS)('$about', async ({ csv, step, title, lines, last, types }) => {
  const recipe = recipeOf(csv, v.parse(stepSchema, step));
  const table = await tableOf(recipe);
  const rows = table.rows.slice(1);
  if (lines) expect(table.lines.join(' ')).toBe(lines);
  else expect(rows.map((row) => row.at(-1) ?? '-').join('|')).toBe(last);
  if (types) expect(table.types.join(' ')).toBe(types);
  if (title) expect(titleOf(step)).toBe(title);

  const query = await queryOf(recipe);
  expect((await peek(query, { rows: 10 }, idle)).rows).toEqual(rows);
  expect(await collectCells((await runScript(await printPython(query, job), job)).frame!)).toEqual(rows);
  expect((await tableOf(withStep({ ...recipe, steps: [] }, await printLastStep(query, job)))).rows).toEqual(table.rows);
});

test.each<[string, string, string]>([
  ['1', '007', 'String'],
  ['1', '2.5', 'Float64'],
  ['1', 'NA', 'Int64'],
  ['1.5', '1.5 kg', 'String'],
  ['2024-01-31', '2023-02-29', 'String'],
  ['2024-01-31', '2024-02-29', 'Date'],
  ['01/02/2024', '01/13/2024', 'Date'],
  ['true', 'maybe', 'String'],
  ['', '5', 'Int64'],
])('under a new header, many of %j and then %j are %s', async (usual, late, type) => {
  const csv = `a,b\nx,y\n${`k,${usual}\n`.repeat(1000)}k,${late}\n`;
  expect((await tableOf(recipeOf(csv, { kind: 'use_as_header', row: 1 }))).types).toEqual(['String', type]);
});

test('a printed header or transpose finds its names in the table that it meets', async () => {
  const next = async (step: Step, csv: string, later: string) => {
    const code = await printLastStep(await queryOf(recipeOf(csv, step)), job);
    return (await tableOf(recipeOf(later, { kind: 'polars', code }))).lines;
  };
  expect(await next({ kind: 'use_as_header', row: 1 }, 'a,b\nk,Jan\nx,1\n', 'a,b\nk,Feb\nx,2\n')).toEqual([
    'k,Feb',
    'x,2',
  ]);
  expect(await next({ kind: 'transpose', named: true }, 'k,n\nx,1\n', 'k,n\ny,1\nz,2\n')).toEqual(['k,y,z', 'n,1,2']);
});

test('a long running total stays exact to the cent', async () => {
  const { after } = await madeBy('pl.select(n=pl.repeat(1234.01, 100000))');
  const { rows } = await after({ kind: 'running_total', column: 'n', name: 'x' }, { kind: 'remove_rows', top: 99_998 });
  expect(rows.map(([, total]) => total)).toEqual(['123399765.99', '123401000.0']);
});

test('decimals and durations add up in their own type', async () => {
  const { after } = await madeBy(
    'pl.DataFrame({"d": ["9.99", None, "9.99"], "t": [timedelta(hours=1), None, timedelta(hours=2)]}).cast({"d": pl.Decimal(3, 2)})',
  );
  const totals = ['d', 't'].map((column): Step => ({ kind: 'running_total', column, name: `${column}2` }));
  expect((await after(...totals)).rows.map((row) => row.slice(2).join())).toEqual([
    '9.99,PT1H',
    '9.99,PT1H',
    '19.98,PT3H',
  ]);
});

test('bins sort from the lowest, whatever their labels', async () => {
  const { cellsAfter } = await madeBy('pl.DataFrame({"n": [100, 1, 20]})');
  const sort: Step = { kind: 'sort', by: [{ column: 'x', descending: false, natural: true }] };
  expect(await cellsAfter({ kind: 'bins', column: 'n', name: 'x', edges: [5, 50] }, sort)).toEqual(['1', '20', '100']);
});

test('the longest table that can be transposed is typed and exported', async () => {
  const numbers = Array.from({ length: 1000 }, (_, at) => at);
  const csv = `k,a,b\n${numbers.map((n) => `r${n},${n},${n}.5\n`).join('')}`;
  const lines = (await exported(csv, { steps: [{ kind: 'transpose', named: true }] })).split('\n');
  expect(lines[1]).toBe(`a,${numbers.map((n) => `${n}.0`).join()}`);
});

test('a transposed table without rows lists its columns', async () => {
  expect((await tableOf(recipeOf('k,a,b\n', { kind: 'transpose', named: true }))).lines).toEqual(['k', 'a', 'b']);
});

test.each<[string, Step, string | RegExp]>([
  [`a,b\n${'1,2\n'.repeat(1001)}`, { kind: 'transpose' }, /^Transpose takes at most 1,000 rows/],
  ['a\n1\n', { kind: 'use_as_header', row: 2 }, /^The table has no row 2/],
  ['a\n1\n', { kind: 'running_total', column: 'a', name: 'a' }, 'There is a column called “a” already.'],
  ['a\nx\n', { kind: 'running_total', column: 'a', name: 'b' }, '“a” holds text, which cannot be added up.'],
  ['a\n1\n', { kind: 'bins', column: 'a', name: 'b', edges: [2, 1] }, 'Each edge must be above'],
  ['a\n1\n', { kind: 'bins', column: 'a', name: 'b', width: 0 }, 'Give a width above 0.'],
  [
    'a\n1\n',
    { kind: 'conditional', name: 'b', rules: [{ column: 'a', test: 'above', value: 'many', result: 'x' }] },
    '“many” does not fit the column “a”',
  ],
])('a step that cannot work says why (%#)', async (csv, step, words) =>
  expect(await refusal(csv, step)).toMatch(words),
);
