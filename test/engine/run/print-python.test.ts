import { expect, test } from 'vitest';
import { printPython } from '../../../engine/run/print-python.ts';
import { runScript } from '../../../engine/language/script.ts';
import { collectCells } from '../../../engine/polars/cells.ts';
import { scanIpc } from '../../../engine/polars/scan.ts';
import { compileQuery } from '../../../engine/run/query.ts';
import { from, fromSheet, polars, RECIPES, sources } from '../language/recipes.ts';
import { showFrame } from '../language/sample.ts';
import { job } from '../../job.ts';
import { sampleOf } from '../../effort.ts';
import { scriptFiles } from '../../../engine/script-files.ts';

test.each(sampleOf(Object.entries(RECIPES), 2))('%s: the script gives the same table', async (_, recipe) => {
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
  for (const name of ['formulas', 'frame methods', 'a title, an encoding and local spellings'])
    scripts.push(await printPython(await query(RECIPES[name]!), job));
  const folder = JSON.stringify(path('x')).slice(1, -2);
  // The folder's length decides where lines break, so only what is on them is compared.
  const text = scripts.join('\n').replaceAll(folder, '');
  expect(text).toContain('.with_columns(total=pl.col("qty") * pl.col("Unit Price"))');
  expect(text).toContain('.unique("day", maintain_order=True)');
  expect(text).toMatch(/separator=";",\s+skip_rows=\d/);
  expect(text).not.toContain('> 100');
});

test('a sheet whose header Polars would name otherwise is read by place', async () => {
  const script = await printPython(await (await sources()).query(fromSheet('Unnamed')), job);
  expect(script.replace(/\s/g, '')).toContain('"header_row":1,"column_names":["column_1","qty","__UNNAMED__2",');
});

test.each([
  ['a,b\n1,"say \\"hi\\", go"\n2,"x"\n', /“in\.csv”.*quotes are escaped/],
  ['a||b\n1||2\n', /separator is longer/, { separator: '||' }],
  ['a,b\n1,2\n,\n\n3,4\n', /rows of only separators/],
  [Buffer.from('a,b\r\nKöln,"x\r\ny"\r\n', 'latin1'), /in row 1, “b” would be “x\\ny” and not “x\\r\\ny”/],
  [`a,b\n${'1,x\n'.repeat(1_100_000)}2,"cut`, /a quote is never closed/],
])('a file that Python would read otherwise is refused, with the cause: %#', async (text, cause, options = {}) => {
  const folder = await sources();
  folder.write('in.csv', text);
  await expect(printPython(await folder.query(from('in.csv', [], options)), job)).rejects.toThrow(cause);
});

test('so is a sheet, until its error is read as null', async () => {
  const { query, cli } = await sources();
  expect(await cli(['export', 'book.xlsx', '--sheet', 'Errors', '--format', 'python'])).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining('“name” has an error in A3'),
  });
  const script = await printPython(await query(fromSheet('Errors', { null_values: [{ value: '#N/A' }] })), job);
  expect(script).toContain('drop_empty_rows=False');
});

test('blank lines after many rows are left out', async () => {
  const folder = await sources();
  folder.write('in.csv', `a,b\n${'1,x\n'.repeat(20_000)}2,y,\n\n\n`);
  const script = await printPython(await folder.query(from('in.csv', [polars('df.tail(1)')])), job);
  expect(await collectCells((await runScript(script, job)).frame!)).toEqual([['2', 'y']]);
});
