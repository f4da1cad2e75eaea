import { spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { runExport } from '../../../engine/export/export.ts';
import { prepareSource } from '../../../engine/formats/prepare.ts';
import { ColumnStore } from '../../../engine/run/column-store.ts';
import { prepareQuery } from '../../../engine/run/query.ts';
import { statesOf } from '../../../engine/store/file-watch.ts';
import { CLI, scratch } from '../../scratch.ts';
import { exporting, python, queryOf, type Ask } from './exporting.ts';
import { idle } from '../../idle.ts';

const OLD = 'name,n\nold,0\n';
const ROWS = 'name,n\nAnn,1\nBo,2\n';

const CHANGES: [cause: string, change: (path: string) => void][] = [
  ['appended to', (path) => fs.appendFileSync(path, 'Cy,3\n')],
  ['cut short', (path) => fs.truncateSync(path, 13)],
  [
    'it was rewritten',
    (path) => {
      fs.writeFileSync(path, 'n,name\n1,Ann\n2,Bo\n', { flag: 'r+' });
      fs.utimesSync(path, 1, 1);
    },
  ],
  [
    'another file has replaced it',
    (path) => {
      fs.writeFileSync(`${path}.new`, ROWS);
      // Windows renames nothing over a file that is open.
      fs.renameSync(path, `${path}.old`);
      fs.renameSync(`${path}.new`, path);
    },
  ],
  ['moved or deleted', (path) => fs.rmSync(path)],
];

/** Calls `change` at the first report of progress. */
function atFirstReport(change: () => void): () => void {
  let done = false;
  return () => void (done || (change(), (done = true)));
}

// Windows lets no program cut a file that Polars has mapped.
const POSSIBLE = CHANGES.filter(([cause]) => process.platform !== 'win32' || cause !== 'cut short');

describe.each<Ask>([{}, { normalize: true }, { format: 'parquet' }, { append: true }])('with %o', (options) => {
  test.each(POSSIBLE)('the export fails with “%s”, and the old target stays', async (cause, change) => {
    const { run, path, read } = exporting({ 'in.csv': ROWS, 'out.csv': OLD });
    const report = atFirstReport(() => change(path('in.csv')));
    await expect(run({ ...options, overwrite: true, report })).rejects.toThrow(
      new RegExp(`“in.csv” has changed.*${cause}`),
    );
    expect(read('out.csv')).toBe(OLD);
  });
});

test('a split export replaces no file', async () => {
  const { run, path, read } = exporting({ 'in.csv': ROWS, 'out/Ann.csv': OLD });
  const report = atFirstReport(() => fs.appendFileSync(path('in.csv'), 'Cy,3\n'));
  await expect(run({ to: 'out', partition_by: 'name', overwrite: true, report })).rejects.toThrow('appended to');
  expect([fs.readdirSync(path('out')), read('out/Ann.csv')]).toEqual([['Ann.csv'], OLD]);
});

test('rows that another program adds to the target of an append are not lost', async () => {
  const { run, path, read } = exporting({ 'in.csv': ROWS, 'out.csv': OLD });
  const report = atFirstReport(() => fs.appendFileSync(path('out.csv'), 'theirs,1\n'));
  await expect(run({ append: true, report })).rejects.toThrow('“out.csv” has changed');
  expect(read('out.csv')).toBe(`${OLD}theirs,1\n`);
});

test('a joined table that changes after it was read fails the export, and new permissions do not', async () => {
  const { path, write } = scratch({ 'in.csv': ROWS, 'other.csv': 'name,a,b\nAnn,1,2\n' });
  const sourceOf = (name: string) => ({ files: [path(name)], options: {} });
  const recipe = {
    source: sourceOf('in.csv'),
    steps: [python('df.join(other, on="name")')],
    tables: [{ name: 'other', recipe: { source: sourceOf('other.csv'), steps: [] } }],
  };
  const from = await prepareQuery(recipe, (source) => prepareSource(source, idle));
  const job = { from, target: { path: path('out.parquet'), overwrite: true }, options: {} };
  fs.chmodSync(path('other.csv'), 0o600);
  await runExport(job, idle);
  write('other.csv', 'name,b,a\nAnn,20,1\n');
  await expect(runExport(job, idle)).rejects.toThrow('“other.csv” has changed');
});

test('one file of a folder counts', async () => {
  const { path, write } = scratch({ 'in/a.csv': ROWS, 'in/b.csv': ROWS });
  const from = await queryOf(path('in'));
  write('in/b.csv', OLD);
  const job = { from, target: { path: path('out.csv'), overwrite: false }, options: {} };
  await expect(runExport(job, idle)).rejects.toThrow('“b.csv” has changed');
});

test('what was made while the source changed is not kept in the cache', async () => {
  const { path, write } = scratch({ 'in.csv': ROWS });
  const [store, later] = [new ColumnStore(), new ColumnStore()];
  store.sources.add(statesOf([path('in.csv')]));
  const mixed = store.result(path('key'), async () => (write('in.csv', OLD), 'mixed'));
  await expect(mixed).rejects.toThrow('has changed');
  expect((await later.result(path('key'), async () => 'fresh')).note).toBe('fresh');
  later.close();
});

test.skipIf(process.platform === 'win32')('a file that is cut under Polars is named on standard error', async () => {
  const { folder, path } = scratch({ 'in.csv': `name,n\n${'a long name for a short row,1\n'.repeat(1_500_000)}` });
  const child = spawn(process.execPath, [CLI, 'export', 'in.csv', '--format', 'ndjson'], { cwd: folder });
  let stderr = '';
  child.stderr.on('data', (text) => (stderr += text));
  await once(child.stdout, 'readable');
  fs.truncateSync(path('in.csv'), 100);
  child.stdout.resume();
  const [status] = await once(child, 'close');
  expect([status, stderr]).toEqual([1, expect.stringMatching(/“in.csv” has changed.*cut short/)]);
});
