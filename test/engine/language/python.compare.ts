// Not part of `npm test`: scripts/compare-python.mjs runs this against real Python Polars.
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { compileFormula } from '../../../engine/language/formula/formula.ts';
import { printPython } from '../../../engine/run/print-python.ts';
import { Session } from '../../../engine/language/interpreter/session.ts';
import { callsNumfmt } from '../../../engine/language/spreadsheet/formats/numfmt-call.ts';
import { unparse } from '../../../engine/language/unparse.ts';
import { select, type Frame } from '../../../engine/polars/frame.ts';
import { materialize } from '../../../engine/polars/inline.ts';
import { collect } from '../../../engine/polars/run.ts';
import { compileQuery } from '../../../engine/run/query.ts';
import { FORMULAS } from './formulas.ts';
import { RECIPES, sources } from './recipes.ts';
import { FILES, OPENING, PRINTED } from './vocabulary/frames/file-scripts.ts';
import { python } from './recording/python.ts';
import { df, PRELUDE, resultOf, tables } from './sample.ts';
import { SCRIPTS } from './scripts.ts';
import { CASES } from './spreadsheet/cases.ts';
import { tableOf, trialsOf } from './spreadsheet/trials.ts';
import { MEANINGS, TABLE } from './terms/meanings.ts';
import { CLEANINGS, recipeOf } from '../steps/cleanings.ts';
import { scratch } from '../../scratch.ts';
import { job } from '../../job.ts';

const save = async (frame: Frame, path: string) => (await collect(await job.resolve(frame))).writeIPCStream(path);

function differences(jobs: object[], cwd: string): string[] {
  const script = fileURLToPath(new URL('compare.py', import.meta.url));
  return python([script], { cwd, input: JSON.stringify(jobs) })
    .split('\n')
    .filter(Boolean);
}

async function compare(codes: { code: string; isFormula: boolean }[]): Promise<string[]> {
  const { folder, path } = await sources();
  const [jobs, failures]: [object[], string[]] = [[], []];
  for (const { code: name, isFormula } of codes) {
    try {
      const formula = isFormula && (await compileFormula(name, 'column', df, new Session({ job }), { tables }));
      // Joins are compared as printed recipes.
      if (formula && formula.over !== df) continue;
      const code = formula ? unparse(formula.python) : name;
      const { result } = await resultOf(code, folder);
      const table = path(`${jobs.length}.result`);
      if (typeof result !== 'string') await save(result, table);
      jobs.push({ name, code, prelude: PRELUDE, ...(typeof result === 'string' ? { text: result } : { table }) });
    } catch (error) {
      failures.push(`${name} -> fails here: ${error}`);
    }
  }
  return [...failures, ...differences(jobs, folder)];
}

test('printed recipes', async () => {
  const { folder, path, query } = await sources();
  const jobs = [];
  const cleanings = CLEANINGS.map(({ about, csv, step }) => [about, recipeOf(csv, step)] as const);
  for (const [name, recipe] of [...Object.entries(RECIPES), ...cleanings]) {
    const [ready, table] = [await query(recipe), path(`${jobs.length}.result`)];
    await save((await compileQuery(ready, job)).frame, table);
    jobs.push({ name, code: await printPython(ready, job), prelude: '', table });
  }
  expect(differences(jobs, folder)).toEqual([]);
});

test('the tests’ formulas and scripts', async () => {
  const formulas = FORMULAS.map(([code]) => ({ code, isFormula: true }));
  expect(await compare([...formulas, ...SCRIPTS.map(([code]) => ({ code, isFormula: false }))])).toEqual([]);
});

test.each(PRINTED)('scripts with files: %s', (_, code, printed) => {
  const options = { cwd: scratch(FILES).folder, input: OPENING + code };
  expect(python(['-'], options)).toBe(printed);
});

/** Formulas that are refused, or that Copy as Python refuses, are left out. */
async function compareOn(tables: { table: Frame; formulas: string[] }[]): Promise<string[]> {
  const { folder, path } = await sources();
  const jobs: object[] = [];
  for (const [at, { table, formulas }] of tables.entries()) {
    await save(table, path(`${at}.table`));
    const prelude = `${PRELUDE}\ndf = pl.read_ipc_stream("${at}.table")`;
    for (const name of formulas) {
      const formula = await compileFormula(name, 'column', table, new Session({ job })).catch(() => undefined);
      if (!formula || callsNumfmt(formula.python)) continue;
      const result = path(`${jobs.length}.result`);
      await save(select(table, [formula.expr]), result);
      jobs.push({ name, code: unparse(formula.python), prelude, table: result });
    }
  }
  expect(jobs.length).toBeGreaterThan(0.8 * tables.flatMap(({ formulas }) => formulas).length);
  return differences(jobs, folder);
}

test('the meanings of formulas', async () => {
  const table = await materialize((await resultOf(TABLE)).result as Frame);
  expect(await compareOn([{ table, formulas: MEANINGS.map(([formula]) => formula) }])).toEqual([]);
});

test('the cases of the spreadsheet functions', async () => {
  const tables = CASES.map((one) => ({ table: tableOf(one), formulas: trialsOf(one).map(({ formula }) => formula) }));
  expect(await compareOn(tables)).toEqual([]);
});
