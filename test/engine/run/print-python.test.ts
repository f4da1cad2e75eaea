import { expect, test } from 'vitest';
import { printPython } from '../../../engine/run/print-python.ts';
import { runScript } from '../../../engine/language/script.ts';
import { scanIpc } from '../../../engine/polars/scan.ts';
import { compileQuery } from '../../../engine/run/query.ts';
import { from, RECIPES, sources } from '../language/recipes.ts';
import { showFrame } from '../language/sample.ts';
import { job } from '../../job.ts';
import { scriptFiles } from '../../../engine/script-files.ts';

test.each(Object.entries(RECIPES))('%s: the script gives the same table', async (_, recipe) => {
  const query = await (await sources()).query(recipe);
  const { frame } = await runScript(await printPython(query, job), job, { files: scriptFiles });
  expect(await showFrame(frame!)).toBe(await showFrame((await compileQuery(query, job)).frame));
});

test.each(['formulas', 'frame methods', 'a titled sheet'])('%s: so does `skimsheet run`', async (name) => {
  const folder = await sources();
  const query = await folder.query(RECIPES[name]!);
  folder.write('script.py', await printPython(query, job));
  expect(await folder.cli(['run', 'script.py', '-o', 'out.arrow'])).toMatchObject({ status: 0, stderr: '' });
  expect(await showFrame(scanIpc([folder.path('out.arrow')]))).toBe(
    await showFrame((await compileQuery(query, job)).frame),
  );
});

test('the scripts are tidy', async () => {
  const { query, path } = await sources();
  const scripts = [];
  for (const [name, recipe] of Object.entries(RECIPES))
    scripts.push(`#### ${name}\n${await printPython(await query(recipe), job)}`);
  const folder = JSON.stringify(path('x')).slice(1, -2);
  // The folder's length decides where lines break, so only what is on them is compared.
  const text = scripts.join('\n').replaceAll(folder, '');
  expect(text).toContain('.with_columns(total=pl.col("qty") * pl.col("Unit Price"))');
  expect(text).toContain('.unique("day", maintain_order=True)');
  expect(text).toMatch(/separator=";",\s+skip_rows=\d/);
  expect(text).not.toContain('> 100');
});

test('a source that Python reads otherwise is said to be so, in a comment', async () => {
  const folder = await sources();
  folder.write('ragged.csv', 'a,b\n1,2\n\n3,4,5\n6,7\n');
  expect(await printPython(await folder.query(from('ragged.csv')), job)).toMatch(
    /^# Python Polars may not .*\n# - .*irregular/m,
  );
});

test('so are files that spell a column in different ways', async () => {
  const folder = await sources();
  folder.write('marks/3.csv', 'n,day\n4,2024-03-01\n');
  expect(await printPython(await folder.query(from('marks')), job)).toMatch(/^# - .*“day” in different ways/m);
});
