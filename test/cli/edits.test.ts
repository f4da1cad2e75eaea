import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { scratch } from '../scratch.ts';

const recipe = (version: number, step: object) =>
  JSON.stringify({ version, source: { files: ['january.csv'], options: {} }, steps: [step] });

const RECORD = {
  label: 'Cy',
  values: { name: 'Cy', amount: '30' },
  cells: [{ column: 'amount', old: '30', value: '999' }],
};

/** As the app of version 1 wrote it. */
const NUMBERED = `df.with_row_index("_row", offset=1).with_columns(
    pl.col("_row").replace_strict({
        3: 999,
    }, default=pl.col("amount")).alias("amount"),
).drop("_row")`;

const months = () =>
  scratch({
    'january.csv': 'name,amount\nAnn,10\nBo,20\nCy,30\n',
    'february.csv': 'name,amount\nCy,30\nAnn,10\nDi,30\n',
    'march.csv': 'name,amount\nAnn,10\nBo,20\nCy,35\n',
    'monthly.skim': recipe(2, { kind: 'edit_records', records: [RECORD] }),
    'old.skim': recipe(1, { kind: 'polars', title: 'Edit amount in row 3', code: NUMBERED }),
  });

test('an edit follows its record into another file', async () => {
  expect(await months().cli(['export', 'monthly.skim', 'february.csv'])).toMatchObject({
    status: 0,
    stdout: 'name,amount\nCy,999\nAnn,10\nDi,30\n',
  });
});

test.each(['export -o out.csv', 'export --format python', 'head', 'count', 'describe'])(
  '%s fails and names an edit that does not fit',
  async (line) => {
    const [[command = '', ...flags], { cli, path }] = [line.split(' '), months()];
    expect(await cli([command, 'monthly.skim', 'march.csv', ...flags])).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringContaining('amount of Cy: 30 → 999 (its row is gone or has changed)'),
    });
    expect(existsSync(path('out.csv'))).toBe(false);
  },
);

test('an edit of version 1 runs on its own file, and on no other', async () => {
  const { cli } = months();
  for (const own of [[], ['january.csv']])
    expect((await cli(['export', 'old.skim', ...own])).stdout).toBe('name,amount\nAnn,10\nBo,20\nCy,999\n');
  expect(await cli(['export', 'old.skim', 'february.csv'])).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining('Step 1 edits cells by row number'),
  });
});
