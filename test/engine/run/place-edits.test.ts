import { writeFileSync } from 'node:fs';
import ExcelJS from 'exceljs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { prepareSource } from '../../../engine/formats/prepare.ts';
import { runScript } from '../../../engine/language/script.ts';
import type { ReadOptions } from '../../../engine/model/read-options.ts';
import type { Step } from '../../../engine/model/recipe.ts';
import { collectCells } from '../../../engine/polars/cells.ts';
import { withJob } from '../../../engine/run/batch/job.ts';
import { printPython } from '../../../engine/run/print-python.ts';
import { prepareQuery } from '../../../engine/run/query.ts';
import { titleOf } from '../../../engine/steps/kinds/index.ts';
import { missedEdit } from '../../../engine/steps/kinds/missed-edits.ts';
import { scratch } from '../../scratch.ts';
import { adding, exported, python, queryOf, sortBy, where } from '../export/exporting.ts';
import { shownBy, withCellsSet, type Typing } from './editing.ts';
import { idle } from '../../idle.ts';

const PEOPLE = 'name,amount\nAnn,10\nBo,20\nCy,30\n';
const TEAMS = 'name,team\nAnn,red\nBo,red\nCy,blue\n';

/** Each call has a folder of its own, so that no two share a file. */
function queryOn(csv: string | string[], steps: Step[], other = TEAMS) {
  const texts = [csv].flat();
  const folder = scratch({ ...Object.fromEntries(texts.map((text, at) => [`${at}.csv`, text])), 'other.csv': other });
  const sourceOf = (...names: string[]) => ({ files: names.map((name) => folder.path(name)), options: {} });
  const tables = [{ name: 'other', recipe: { source: sourceOf('other.csv'), steps: [] } }];
  const recipe = { source: sourceOf(...texts.map((_, at) => `${at}.csv`)), steps, tables };
  return prepareQuery(recipe, (source) => prepareSource(source, idle));
}

async function edit(csv: string | string[], steps: Step[], ...typings: Typing[]): Promise<Step[]> {
  for (const typing of typings) steps = await withCellsSet(await queryOn(csv, steps), typing);
  return steps;
}

/** The rows, and then each edit that was lost. */
async function show(csv: string | string[], steps: Step[], other?: string): Promise<string> {
  const { rows, notices } = await shownBy(await queryOn(csv, steps, other));
  const lost = notices.flatMap((notice) => (notice.kind === 'lost-edits' ? notice.edits : []));
  return [rows.map(String).join(' '), ...lost.map(({ title, reason }) => `${title} (${reason})`)].join(' | ');
}

const off = (step: Step): Step => ({ ...step, off: true });
const kinds = (steps: Step[]) => steps.map(({ kind }) => kind).join(' ');
const JOIN: Step = { kind: 'join', table: 'other', how: 'left', keys: [{ own: 'name', other: 'name' }] };
const RENAME: Step = { kind: 'rename', names: [{ from: 'amount', to: 'cost' }] };

describe.each(['with', 'without'])('%s room in the cache', (room) => {
  const start = () => {
    if (room === 'without') vi.stubEnv('SKIMSHEET_CACHE_MB', '0');
    onTestFinished(() => void vi.unstubAllEnvs());
  };

  test('an edit stays with its record, whatever comes before it', async () => {
    start();
    const [, set] = (await edit(PEOPLE, [where('name == "Cy"')], [1, 'amount', '999'])) as [Step, Step];
    expect(titleOf(set)).toBe('amount of Cy: 30 → 999');
    const after = (...steps: Step[]) => show(PEOPLE, [...steps, set]);
    expect(await after()).toBe('Ann,10 Bo,20 Cy,999');
    expect(await after(sortBy('name', true), where('amount > 10'))).toBe('Cy,999 Bo,20');
    expect(await after(where('name != "Cy"'))).toBe('Ann,10 Bo,20');
    expect(await after({ kind: 'drop_columns', columns: ['name'] })).toBe('10 20 999');
    expect(await after({ kind: 'drop_columns', columns: ['amount'] })).toBe('Ann Bo Cy');
    expect(await after(adding('name', 'name.str.to_uppercase()'), RENAME)).toBe('ANN,10 BO,20 CY,999');
    expect(await after(adding('amount', 'amount / 1'))).toBe('Ann,10.0 Bo,20.0 Cy,999.0');
    expect(await after(JOIN)).toBe('Ann,10,red Bo,20,red Cy,999,blue');
    expect(await after(adding('amount', 'amount * 2'))).toBe(
      'Ann,20 Bo,40 Cy,60 | amount of Cy: 30 → 999 (the cell now holds 60)',
    );
  });

  test('one of two identical rows can be edited in its own file, and in no other', async () => {
    start();
    const twins = 'name,amount\nBo,20\nAnn,10\nBo,20\n';
    const steps = await edit(twins, [sortBy('name')], [3, 'amount', '21']);
    expect(await show(twins, steps.slice(1))).toBe('Bo,20 Ann,10 Bo,21');
    expect(await show(twins.replace('Ann', 'Cy'), steps.slice(1))).toBe(
      'Bo,20 Cy,10 Bo,20 | amount of Bo: 20 → 21 (2 rows match it)',
    );
  });

  test('an edit of a group goes by its keys', async () => {
    start();
    const sums: Step = { kind: 'group', keys: [{ column: 'team' }], aggregates: [{ figure: 'sum', column: 'amount' }] };
    const steps = await edit(PEOPLE, [JOIN, sums], [2, 'team', 'Reds']);
    expect(await show('name,amount\nCy,1\nBo,2\n', steps)).toBe('blue,1 Reds,2');
    expect(await show('name,amount\nCy,1\n', steps)).toMatch(/^blue,1 \| team of red.*gone/);
  });

  test('an edit after a join follows its row, unless the join comes to repeat it', async () => {
    start();
    const steps = await edit(PEOPLE, [JOIN], [2, 'team', 'green']);
    expect(await show('name,amount\nBo,20\nAnn,1\n', steps)).toBe('Bo,20,green Ann,1,red');
    expect(await show('name,amount\nBo,20\n', steps, `${TEAMS}Bo,red\n`)).toMatch(/^Bo,20,red Bo,20,red \| .*2 rows/);

    const twice = `${TEAMS}Bo,blue\n`;
    const repeated = await withCellsSet(await queryOn(PEOPLE, [JOIN], twice), [3, 'amount', '0']);
    expect(await show(PEOPLE, repeated, twice)).toBe('Ann,10,red Bo,20,red Bo,0,blue Cy,30,blue');
  });
});

test.each([
  ['moved', 'name,amount\nDi,20\nCy,30\nBo,20\n', 'Di,20 Cy,30 Bo,21'],
  ['among other columns and types', 'amount,note,name\n20.00,x,Bo\n1.5,y,Cy\n', '21.0,x,Bo 1.5,y,Cy'],
  ['gone', 'name,amount\nAnn,10\nDi,20\nCy,30\n', 'Ann,10 Di,20 Cy,30 | LOST (its row is gone or has changed)'],
  ['changed', 'name,amount\nAnn,10\nBo,25\nCy,30\n', 'Ann,10 Bo,25 Cy,30 | LOST (its row is gone or has changed)'],
  ['there twice', 'name,amount\nAnn,10\nBo,20\nBo,20\n', 'Ann,10 Bo,20 Bo,20 | LOST (2 rows match it)'],
  ['without its name', 'who,amount\nAnn,10\nDi,20\n', 'Ann,10 Di,20 | LOST (its row had a column “name”)'],
])('in another file, a record that is %s', async (_, csv, shown) => {
  const steps = await edit(PEOPLE, [], [2, 'amount', '21']);
  expect(await show(csv, steps)).toBe(shown.replace('LOST', 'amount of Bo: 20 → 21'));
});

test('a change in the middle of a long file does not move an edit', async () => {
  const rows = Array.from({ length: 500 }, (_, id) => `${id},0\n`);
  const steps = await edit(`id,n\n${rows.join('')}`, [], [251, 'n', '7']);
  expect(titleOf(steps[0]!)).toBe('n of id 250: 0 → 7');
  const swapped = rows.with(250, rows[260]!).with(260, rows[250]!);
  expect(await show(`id,n\n${swapped.join('')}`, [...steps, where('n > 0')])).toBe('250,7');
});

test('nulls, dates and fractions identify a record, in any of several files', async () => {
  const [header, record] = ['day,note,share,ok\n', '2024-02-29,,0.1,true\n'];
  const files = [`${header}2024-02-29,x,0.1,true\n`, header + record];
  const steps = await edit(files, [], [2, 'note', 'leap']);
  const notes = [...steps, python('df.select("note")')];
  expect(await show([`${header}2024-01-01,,0.1,true\n`, `${header + record}2024-02-29,y,0.1,true\n`], notes)).toBe(
    ' leap y',
  );
});

test('a cell has one edit, though what identifies its row is edited too', async () => {
  const steps = await edit(PEOPLE, [], [2, 'name', 'Bob'], [2, 'amount', '21'], [2, 'amount', '22']);
  expect(steps).toMatchObject([
    {
      records: [
        {
          values: { name: 'Bo', amount: '20' },
          cells: [
            { column: 'name', old: 'Bo', value: 'Bob' },
            { column: 'amount', old: '20', value: '22' },
          ],
        },
      ],
    },
  ]);
  expect(await edit(PEOPLE, steps, [2, 'amount', '20'], [2, 'name', 'Bo'])).toEqual([]);

  const next = 'name,amount\nBo,20\n';
  expect(await show(next, await edit(next, steps, [1, 'amount', '23']))).toBe('Bob,23');
});

test('a list tells two records apart', async () => {
  const [first, second] = ['{"n":1,"tags":["a"]}\n', '{"n":1,"tags":["b"]}\n'];
  const on = (text: string, steps: Step[] = []) => queryOf(scratch().write('in.ndjson', text), steps);
  const steps = await withCellsSet(await on(first + second), [2, 'n', '9']);
  expect((await shownBy(await on(second + first, steps))).rows.map(([n]) => n)).toEqual(['9', '1']);
  expect(await shownBy(await on(first, steps))).toMatchObject({
    rows: [['1', '["a"]']],
    notices: [{ kind: 'lost-edits' }],
  });
});

test('a row index is no part of a record', async () => {
  const numbered = (csv: string, steps: Step[] = []) =>
    queryOf(scratch().write('in.csv', csv), steps, { row_index_name: 'line' });
  const steps = await withCellsSet(await numbered(PEOPLE), [3, 'amount', '31']);
  expect((await shownBy(await numbered('name,amount\nCy,30\n', steps))).rows).toEqual([['0', 'Cy', '31']]);
});

// Only the row copier keeps quotes that a cell does not need.
test.each([3, 100_000])('an export of %i edited rows is copied from the source', async (count) => {
  const lines = Array.from({ length: count }, (_, id) => `${id},"${'x'.repeat(40)}",1.50\n`);
  const csv = `id,text,price\n${lines.join('')}`;
  const steps = await edit(csv, [where('id > 0'), sortBy('id', true)], [count - 1, 'id', '-1']);
  const expected = lines.slice(1).with(0, lines[1]!.replace('1', '-1')).reverse();
  expect(await exported(csv, { steps })).toBe(`id,text,price\n${expected.join('')}`);
});

test('an edit follows its column when a rename is switched off', async () => {
  const [, set] = (await edit(PEOPLE, [RENAME], [2, 'cost', '21'])) as [Step, Step];
  expect(await show(PEOPLE, [off(RENAME), set])).toBe('Ann,10 Bo,21 Cy,30');
});

test('formulas follow an edit, and a filter alone does not take its row away', async () => {
  const steps = [adding('double', 'amount * 2'), RENAME, JOIN, adding('all', 'cost.sum()'), sortBy('name', true)];
  const followed = await edit(PEOPLE, steps, [1, 'cost', '31']);
  expect(kinds(followed)).toBe('edit_records column rename join column sort');
  expect(await show(PEOPLE, followed)).toBe('Cy,31,62,blue,61 Bo,20,40,red,61 Ann,10,20,red,61');

  const typed = await edit(PEOPLE, [adding('amount', 'amount + 1'), steps[0]!], [1, 'amount', '5']);
  expect(await show(PEOPLE, typed)).toBe('Ann,5,10 Bo,21,42 Cy,31,62');
  expect(await show(PEOPLE, await edit(PEOPLE, [where('amount > 20')], [1, 'amount', '5']))).toBe('Cy,5');
});

test('an edit brings no removed duplicate back, and says which formula cannot follow it', async () => {
  const csv = `${PEOPLE}Bo,20\n`;
  const steps: Step[] = [adding('double', 'amount * 2'), { kind: 'remove_duplicates', keep: 'first' }];
  expect(await show(csv, await edit(csv, steps, [2, 'amount', '21']))).toBe('Ann,10,20 Bo,21,40 Cy,30,60');
  const edited = await edit(csv, steps, [2, 'amount', '21']);
  expect(missedEdit(edited, 0)).toBe('Uses “amount” as it was before the edit in step 3.');
});

test('an export and a script refuse to leave an edit out', async () => {
  const steps = await edit(PEOPLE, [], [2, 'amount', '21']);
  const lost = /1 edit does not fit.*amount of Bo: 20 → 21 \(its row is gone/;
  await expect(exported('name,amount\nAnn,10\nDi,20\n', { steps })).rejects.toThrow(lost);
  const query = await queryOn('name,amount\nAnn,10\n', steps);
  await expect(withJob({}, (job) => printPython(query, job))).rejects.toThrow(lost);
  const joining = await queryOn(PEOPLE, [JOIN]);
  await expect(shownBy({ ...joining, others: new Map([['other', query]]) })).rejects.toThrow(/the table “other”/);
});

test('a script finds an edited row by its cells, and stops where it cannot', async () => {
  const csv = 'id,v\n1,10\n\n2,20\n2,20\n3,30\n';
  const query = await queryOn(csv, await edit(csv, [], [4, 'v', '31'], [3, 'v', '21']));
  const script = await withJob({}, (job) => printPython(query, job));
  const runOn = (text: string) => {
    const path = JSON.stringify(scratch({ 'next.csv': text }).path('next.csv'));
    const moved = script.replace(JSON.stringify(query.recipe.source.files[0]), path);
    return withJob({}, async (job) => (await collectCells((await runScript(moved, job)).frame!)).join(' '));
  };
  expect(await runOn('id,v\n3,30\n0,0\n2,20\n2,20\n')).toBe('3,31 0,0 2,20 2,21');
  await expect(runOn('id,v\n3,30\n3,30\n2,20\n2,20\n')).rejects.toThrow(/not unique/);
});

describe('a formula before a step that rewrites its column', () => {
  const [csv, double] = ['name,amount\nAnn,10\nBo,\nCy,30\n', adding('double', 'amount * 2')];
  const filling = (way: 'zero' | 'mean'): Step => ({ kind: 'fill_nulls', columns: ['amount'], with: way });
  const [ZERO, CAP] = [filling('zero'), adding('amount', 'amount.clip(0, 50)')];

  test.each<[string, Step[], Typing[], string, boolean]>([
    ['a fill', [ZERO], [[1, 'amount', '11']], 'Ann,11,22 Bo,0, Cy,30,60', true],
    ['two steps', [ZERO, CAP, RENAME], [[1, 'cost', '11']], 'Ann,11,22 Bo,0, Cy,30,60', true],
    ['a mean', [filling('mean')], [[1, 'amount', '12.0']], 'Ann,12.0,24 Bo,21.0, Cy,30.0,60', true],
    [
      'a second edit',
      [ZERO],
      [
        [1, 'amount', '11'],
        [1, 'amount', '12'],
      ],
      'Ann,12,24 Bo,0, Cy,30,60',
      true,
    ],
    ['a filled cell', [ZERO], [[2, 'amount', '7']], 'Ann,10,20 Bo,7, Cy,30,60', false],
    ['a null, which would be filled', [ZERO], [[1, 'amount', null]], 'Ann,,20 Bo,0, Cy,30,60', false],
    ['a value that would be capped', [CAP, RENAME], [[1, 'cost', '99']], 'Ann,99,20 Bo,, Cy,30,60', false],
  ])('follows an edit or is marked: %s', async (_, between, typings, shown, follows) => {
    const steps = await edit(csv, [double, ...between], ...typings);
    expect(await show(csv, steps)).toBe(shown);
    expect(missedEdit(steps, steps.indexOf(double)) === undefined).toBe(follows);
  });

  test('loses the edit when the old value is typed back', async () => {
    expect(await edit(csv, [double, ZERO], [1, 'amount', '11'], [1, 'amount', '10'])).toEqual([double, ZERO]);
  });
});

describe('a read option for other columns', () => {
  const CSV = 'note,amt,day,n\nx,"$1,200.00",25/01/2026,-\ny,$30.00,02/03/2026,1.50\ny,$30.00,02/03/2026,1.50\n';
  const AS_NUMBER: ReadOptions = { read_as: [{ column: 'amt', as: 'number' }] };
  async function notesOf(path: string, steps: Step[], options: ReadOptions) {
    const { rows, notices } = await shownBy(await queryOf(path, steps, options));
    return [...rows.map(([note]) => note), ...notices.filter(({ kind }) => kind === 'lost-edits').map(() => 'lost')];
  }
  async function edited() {
    const path = scratch().write('in.csv', CSV);
    return { path, steps: await withCellsSet(await queryOf(path), [1, 'note', 'a'], [3, 'note', 'b']) };
  }

  test.each<ReadOptions>([
    AS_NUMBER,
    { infer_schema: false },
    { null_values: [{ column: 'n', value: '-' }] },
    { new_columns: ['note', 'amount'] },
    { columns: ['note', 'n'] },
  ])('leaves the edits in place: %j', async (options) => {
    const { path, steps } = await edited();
    expect(await notesOf(path, steps, options)).toEqual(['a', 'y', 'b']);
  });

  test('does so in a workbook, and not in its other sheet', async () => {
    const book = new ExcelJS.Workbook();
    for (const name of ['A', 'B'])
      book.addWorksheet(name).addRows([
        ['note', 'amt'],
        ['x', name === 'A' ? 1.5 : 2],
      ]);
    const path = scratch().write('in.xlsx', Buffer.from(await book.xlsx.writeBuffer()));
    const steps = await withCellsSet(await queryOf(path), [1, 'note', 'a']);
    expect(await notesOf(path, steps, { null_values: [{ value: '1.5' }] })).toEqual(['a']);
    const other = await prepareQuery({ source: { files: [path], sheet: 'B', options: {} }, steps }, (source) =>
      prepareSource(source, idle),
    );
    expect((await shownBy(other)).rows).toEqual([['x', '2']]);
  });

  test('lets an edit follow into a changed file, and onto no other record', async () => {
    const { path, steps } = await edited();
    writeFileSync(path, 'note,amt,day,n\nx,$5.00,25/01/2026,-\nx,"$1,200.00",25/01/2026,-\ny,$31.00,02/03/2026,1.50\n');
    expect(await notesOf(path, steps, AS_NUMBER)).toEqual(['x', 'a', 'y', 'lost']);
  });

  test('is not taken for one that moves the rows', async () => {
    const path = scratch().write('in.csv', 'note,n\nx,1\nx,2\nx,3\n');
    const steps = await withCellsSet(await queryOf(path, [], { n_rows: 2 }), [2, 'note', 'a']);
    expect(await notesOf(path, steps, { n_rows: 2, skip_rows_after_header: 1 })).toEqual(['a', 'x']);
  });
});

test('an edit of a duration reads as the grid does, and goes when the old time is typed', async () => {
  const hours = adding('time', 'pl.duration(hours=2)');
  const steps = await edit(PEOPLE, [hours], [1, 'time', 'PT7H75M0S']);
  expect(titleOf(steps[1]!)).toBe('time of Ann: 2:00:00 → 8:15:00');
  expect(await edit(PEOPLE, steps, [1, 'time', 'PT2H0M0S'])).toEqual([hours]);
  expect(titleOf((await edit(PEOPLE, [], [1, 'name', 'P1D']))[0]!)).toContain('→ “P1D”');
});
