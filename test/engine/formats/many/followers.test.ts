// Small files that continue an earlier one skip detection, and must still read as they would by themselves.
import { expect, test } from 'vitest';
import { scratch } from '../../../scratch.ts';
import { read } from '../reading.ts';

const HEADER = 'name,day,qty\n';
const usual = (nth: number) => `${HEADER}Ann,25/04/2024,${nth}\n"Bo, Jr",26/04/2024,7`;
const rowsOf = (nth: number) => [
  ['Ann', '2024-04-25', String(nth)],
  ['Bo, Jr', '2024-04-26', '7'],
];
const numbers = (first: number, after: number) => Array.from({ length: after - first }, (_, at) => first + at);

/** Twelve usual files, the odd ones, and two more. */
function readWith(odd: string[], options = {}, nameOf = (nth: number) => `${nth}.csv`) {
  const texts = [...numbers(0, 12).map(usual), ...odd, ...numbers(12, 14).map(usual)];
  return read(scratch(Object.fromEntries(texts.map((text, nth) => [nameOf(nth), text]))).folder, options);
}

test.each([
  ['totals', `${HEADER}Cy,27/04/2024,2\nDi,27/04/2024,3\nTotal,,5\n`, ['Cy', 'Di']],
  ['a note', `${HEADER}Cy,27/04/2024,2\nDi,27/04/2024,3\nSource: the office,,\n`, ['Cy', 'Di']],
  ['blank lines', `${HEADER}Cy,27/04/2024,2\n\nDi,27/04/2024,3\n\n`, ['Cy', 'Di']],
  ['another order of columns', 'qty,day,name\n2,27/04/2024,Cy\n', ['Cy']],
  ['another encoding', Buffer.from(`${HEADER}René,27/04/2024,2\n`, 'latin1') as never, ['René']],
  ['single quotes', `${HEADER}'Cy',27/04/2024,2\n'Di, Sr',27/04/2024,3\n`, ['Cy', 'Di, Sr']],
  ['no rows', HEADER, []],
  ['nothing', '', []],
])('a late file with %s is read by itself', async (_, odd, names) => {
  const { rows, table } = await readWith([odd]);
  expect(rows.slice(0, 24)).toEqual(numbers(0, 12).flatMap(rowsOf));
  expect(rows.slice(24, -4).map(([name]) => name)).toEqual(names);
  expect([table.rows, rows.slice(-4)]).toEqual([28 + names.length, numbers(12, 14).flatMap(rowsOf)]);
});

test('a late code makes the column text in every file, and a late column is missing from all the others', async () => {
  const { rows, types, warnings } = await readWith(['name,day,qty,more\nCy,27/04/2024,007,x\n']);
  expect(types).toMatchObject({ qty: 'String' });
  expect(rows.slice(22, 26).map(([, , qty]) => qty)).toEqual(['11', '7', '007', '12']);
  expect(warnings).toContain('“more” is missing from 14 of 15');
});

test('a late leap day is a date, and a late day that does not exist makes its column text', async () => {
  expect((await readWith([`${HEADER}Cy,29/02/2024,NA\nDi,29/02/2024,3\n`])).rows[24]).toEqual([
    'Cy',
    '2024-02-29',
    null,
  ]);
  expect((await readWith([`${HEADER}Cy,29/02/2023,1\n`])).rows[24]).toEqual(['Cy', '29/02/2023', '1']);
});

test('a date in doubt follows the other files only if they all agree', async () => {
  const doubtful = `${HEADER}Cy,01/02/2024,2\n`;
  expect((await readWith([doubtful])).rows[24]![1]).toBe('2024-02-01');
  expect((await readWith([doubtful, `${HEADER}Di,04/27/2024,2\n`])).rows[24]![1]).toBe('01/02/2024');
});

test.each(['key', 'odd%2Fkey'])('each file has its own path and its own partition called %s', async (key) => {
  const { rows } = await readWith([], { include_file_paths: 'file' }, (nth) => `${key}=${nth}/part.csv`);
  for (const [at, [, , qty, partition, file]] of rows.entries()) {
    expect([qty, partition]).toEqual([at % 2 ? '7' : String(at >> 1), String(at >> 1)]);
    expect(file).toContain(`=${at >> 1}`);
  }
});
