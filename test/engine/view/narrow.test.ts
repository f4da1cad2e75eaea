import { tableFromIPC } from 'apache-arrow';
import { expect, test } from 'vitest';
import { JOBS } from '../../../engine/jobs.ts';
import { viewing } from './viewing.ts';

const WIDTH = 600;
const upTo = (length: number) => Array.from({ length }, (_, at) => at);
/** The cell of row r and column c is 1000 r + c. The last column has quoted separators and line breaks. */
const lineOf = (row: number) => [...upTo(WIDTH).map((at) => 1000 * row + at), `"a,\n${row}"`].join();
const CSV = [[...upTo(WIDTH).map((at) => `c${at}`), 'note'].join(), ...upTo(5).map(lineOf), ''].join('\n');

const STEPS = [
  { kind: 'column', name: 'c7', formula: '=ABS([@C300]) * 2' },
  { kind: 'sort', by: [{ column: 'c2', descending: true }] },
  { kind: 'filter', formula: 'c599 > 2000' },
  { kind: 'column', name: 'sum', formula: 'c7 + c8' },
];

/** A view of the wide file, and the number of columns that each job was sent. */
async function wideView(steps: object[], content = CSV) {
  const sent: number[] = [];
  const compute = (query, work) => (sent.push(query.table.columns.length), JOBS.compute(query, work));
  const view = await viewing(content, steps, 'in.csv', { ...JOBS, compute });
  const column = async (at: number, id = 1) => {
    const page = await view.ask('page', { view: id, first: 0, count: 10, firstColumn: at, columnCount: 1 });
    return [...tableFromIPC(page).getChildAt(0)];
  };
  return { ...view, sent, column };
}

test('steps on a wide file run over the columns that they name, and the others stay in their places', async () => {
  const { columns, rows, sent, column } = await wideView(STEPS);
  expect(sent).toEqual([6]);
  expect(rows).toBe(3);
  expect(columns.map(({ name }) => name)).toEqual([...upTo(WIDTH).map((at) => `c${at}`), 'note', 'sum']);
  expect(await column(1)).toEqual(['4001', '3001', '2001']);
  expect(await column(7)).toEqual(['8600', '6600', '4600']);
  expect(await column(WIDTH)).toEqual(['a,\n4', 'a,\n3', 'a,\n2']);
  expect(await column(WIDTH + 1)).toEqual(['12608', '9608', '6608']);
});

test('later steps build on a narrow result, whether they name their columns or take them all', async () => {
  const { call, source, sent, column } = await wideView(STEPS);
  const more = [...STEPS, { kind: 'column', name: 'more', formula: 'sum - c9' }];
  await call('view', { view: 2, recipe: { source, steps: more } });
  expect(await column(WIDTH + 2, 2)).toEqual(['8599', '6599', '4599']);

  const across = { kind: 'column', name: 'all', formula: 'pl.sum_horizontal(pl.col("^c1?7$"))' };
  await call('view', { view: 3, recipe: { source, steps: [...more, across] } });
  expect(await column(WIDTH + 3, 3)).toEqual(['12617', '9617', '6617']);
  expect(sent).toEqual([6, 7, WIDTH + 1]);

  const select = { kind: 'select', columns: ['c0', 'c7', 'c500', 'more'] };
  const { rows } = await call('peek', { recipe: { source, steps: [...more, select] }, rows: 1 });
  expect(rows).toEqual([['4000', '8600', '4500', '8599']]);
});

test.each([',', ';'])('an export with “%s” has the narrow result among all the other cells', async (separator) => {
  const { call, source } = await wideView(STEPS);
  const { text } = await call('previewExport', { recipe: { source, steps: STEPS }, options: { separator } });
  const cells = upTo(WIDTH).map((at) => (at === 7 ? 8600 : 4000 + at));
  expect(text).toContain(`\n${[...cells, '"a,\n4"', 12608].join(separator)}\n`);
});

test('a mistyped name is matched against all the columns', async () => {
  const { call, source } = await wideView([]);
  const checked = call('check', { recipe: { source, steps: [{ kind: 'filter', formula: 'notes == "a"' }] } });
  await expect(checked).rejects.toMatchObject({ problem: { nearest: 'note' } });
});

test('text is read in the notation that a column shows which no step names', async () => {
  const line = (cells: string[]) => [...cells, ...upTo(WIDTH)].join(';');
  const content = [
    `code;${upTo(WIDTH + 1)
      .map((at) => `c${at}`)
      .join(';')}`,
    line(['x1.250', '1,5']),
    '',
  ].join('\n');
  const { column } = await wideView([{ kind: 'column', name: 'n', formula: 'VALUE(MID(code, 2, 9))' }], content);
  expect(Number((await column(WIDTH + 2))[0])).toBe(1250);
});
