import { appendFileSync, readdirSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { saveChanges } from '../../../../engine/export/save/save-changes.ts';
import type { ReadOptions } from '../../../../engine/model/read-options.ts';
import type { Step } from '../../../../engine/model/recipe.ts';
import { savedInto } from '../../../../engine/store/receipts.ts';
import { scratch } from '../../../scratch.ts';
import { insert, remove, set, shownBy, stepsAfter, type Act } from '../../run/editing.ts';
import { adding, queryOf, sortBy, where } from '../exporting.ts';
import { idle } from '../../../idle.ts';

async function edited(content: string | Uint8Array, acts: Act[], options: ReadOptions = {}, name = 'in.csv') {
  const path = scratch({ [name]: content }).path(name);
  const query = await queryOf(path, await stepsAfter((steps) => queryOf(path, steps, options), acts), options);
  const save = () => saveChanges({ query, target: { path, overwrite: true } }, idle);
  return { path, query, save, bytes: () => readFileSync(path) };
}

async function saved(content: string | Uint8Array, acts: Act[], options?: ReadOptions): Promise<Buffer> {
  const { save, bytes } = await edited(content, acts, options);
  await save();
  return bytes();
}

const savedText = async (...given: Parameters<typeof saved>) => String(await saved(...given));

describe('every other byte stays', () => {
  const FILES: Record<string, string> = {
    'a byte order mark and CRLF': '\ufeffname,qty\r\nAnn,1\r\nBo,22\r\nCy,3\r\n',
    'no last line end': 'name,qty\nAnn,1\nBo,22',
    'mixed line ends': 'name,qty\r\nAnn,1\nBo,22\r\nCy,3\n',
    'line ends of old Macs': 'name,qty\rAnn,1\rBo,22\rCy,3\r',
    'needless quotes and formulas': '"name",qty,note\n"Ann",1,=1+1\nBo,22,"=A1"\n"Cy",3,"a\nb"\n',
    'titles and totals': 'Stock list\nMarch\n\nname,qty\nAnn,1\nBo,22\nCy,3\nTotal,26\n\nPrinted today\n',
    'comments and blank lines': '# made by hand\nname,qty\n\nAnn,1\n# checked\n\nBo,22\n\nCy,3\n\n\n',
    'ragged rows': 'name,qty,note\nAnn,1\nBo,22,x,,\nCy,3,y,more\nDi,4,z\nEd,5,z\n',
    'spaces after separators': 'name, qty, note\nAnn, 1, x\nBo, 22, y\nCy, 3, z\n',
    'quotes around everything': '"name","qty"\n"Ann","1"\n"Bo","22"\n',
    'a line that names the separator': 'sep=;\nname;qty\nÄnn;1\nBö;22\n',
  };
  test.each(Object.entries(FILES))('%s', async (_, text) => {
    expect(await savedText(text, [set(2, 'qty', '77')])).toBe(text.replace('22', '77'));
  });

  test.each(['windows-1252', 'utf-16le', 'utf-16be', 'shift_jis'])('%s', async (encoding) => {
    const [name, other] = encoding === 'shift_jis' ? ['表示', 'ソ連'] : ['Müller', 'Zoë'];
    const bytesOf = (text: string) => iconv.encode(text, encoding, { addBOM: true });
    const acts = [set(2, 'name', other), remove(1)];
    const now = await saved(bytesOf(`name;qty\r\nAnn;1\r\n${name};2\r\n${name};3`), acts, { encoding });
    expect(now).toEqual(bytesOf(`name;qty\r\n${other};2\r\n${name};3`));
  });

  test('bytes that are no text, in another row', async () => {
    const bytesOf = (qty: number) => Buffer.from(`name,qty\nA\xff\xfen,1\nBo,${qty}\n`, 'latin1');
    const options = { encoding: 'utf8-lossy' };
    expect(await saved(bytesOf(2), [set(2, 'qty', '7')], options)).toEqual(bytesOf(7));
    await expect(saved(bytesOf(2), [set(1, 'qty', '7')], options)).rejects.toThrow('row 1 has bytes that are not');
  });

  test('the rows and the columns that the read options leave out', async () => {
    const options = { columns: ['c', 'b'], n_rows: 1, row_index_name: 'n' };
    expect(await savedText('a,b,c\n1,2,3\n4,5,6\n', [set(1, 'b', '9'), insert()], options)).toBe(
      'a,b,c\n1,9,3\n,,\n4,5,6\n',
    );
  });

  test('the mark before a first row that is no header', async () => {
    expect(await savedText('\ufeff1,2\r3,4\r', [set(1, 'column_1', '9')], { has_header: false })).toBe(
      '\ufeff9,2\r3,4\r',
    );
  });

  test.each(['', '# a comment\n'])('in a file that streams %j', async (comment) => {
    const lines = Array.from({ length: 120_000 }, (_, n) => `${n},"some téxt, in row ${n}",${n % 7}\r\n`);
    const textOf = (rows: string[]) => `n,text,code\r\n${rows.toSpliced(5, 0, comment).join('')}`;
    const acts = [set(119_999, 'code', '9'), remove(70_001), insert()];
    const expected = lines.with(119_998, '119998,"some téxt, in row 119998",9\r\n').toSpliced(70_000, 1);
    expect((await savedText(textOf(lines), acts)) === `${textOf(expected)},,\r\n`).toBe(true);
  });
});

describe('rows', () => {
  test.each<[string, Act[], string]>([
    ['a,b\r\n1,x\r\n2,y\r\n', [insert(2), set(2, 'a', '5'), set(2, 'b', 'p, q')], 'a,b\r\n1,x\r\n5,"p, q"\r\n2,y\r\n'],
    ['a,b\n1,x\n2,y', [insert(), set(3, 'a', '5')], 'a,b\n1,x\n2,y\n5,'],
    ['a,b\n1,x\n2,y\n3,z', [remove(2, 3)], 'a,b\n1,x'],
    ['a,b\n1,x\n2,y\n3,z', [remove(3), set(2, 'b', 'w')], 'a,b\n1,x\n2,w'],
    ['a,b\n1,x\n2,y', [insert(2), set(2, 'a', '5'), remove(3)], 'a,b\n1,x\n5,'],
    ['a,b\n', [insert(), set(1, 'a', 'x')], 'a,b\nx,\n'],
    ['a,b', [insert(), set(1, 'a', 'x')], 'a,b\nx,'],
    ['a,b\nAnn,1\nBo,2\nTotal,3\n', [insert(), set(3, 'a', 'Cy')], 'a,b\nAnn,1\nBo,2\nCy,\nTotal,3\n'],
    ['"a","b"\n"x",1\n"y",2\n', [insert(1), set(1, 'a', 'w'), set(1, 'b', '0')], '"a","b"\n"w",0\n"x",1\n"y",2\n'],
    ['a,b,c\n1,x,p\n2\n3,z,r\n', [set(2, 'c', 'q')], 'a,b,c\n1,x,p\n2,,q\n3,z,r\n'],
    ['a\n1\n\n3\n', [set(2, 'a', '2')], 'a\n1\n2\n3\n'],
    ['a,b\n1,x\n1,x\n1,x\n', [set(2, 'b', 'say "hi"\n=1')], 'a,b\n1,x\n1,"say ""hi""\n=1"\n1,x\n'],
  ])('%j', async (text, acts, expected) => {
    expect(await savedText(text, acts)).toBe(expected);
  });
});

describe('a new value has the spelling of its column', () => {
  test.each<[string[], string | null, string, ReadOptions?]>([
    [['1,50', '20,00'], '21.5', '21,50'],
    [['1,50', '20,00'], '21.567', '21,567'],
    [['7,00', '1.234,50'], '-1234567.0', '-1.234.567,00'],
    [['1.5', '2', '3.25'], '4.0', '4'],
    [['1', 'NA', '3'], null, 'NA'],
    [['01/02/2024', '25/02/2024'], '2024-03-04', '04/03/2024'],
    [['1/2/2024', '2/25/2024'], '2024-03-04', '3/4/2024'],
    [['01.02.24', '25.02.24'], '2024-03-24', '24.03.24'],
    [['01/02/24', '25/02/24'], '1950-03-24', '24/03/1950'],
    [['01-JAN-2024', '25-FEB-2024'], '2024-03-04', '04-MAR-2024'],
    [['3. Januar 2024', '25. März 2024'], '2024-10-04', '4. Oktober 2024'],
    [['2024-01-02T10:00:00Z', '2024-01-03T11:30:00Z'], '2024-03-04 05:06:07+00:00', '2024-03-04T05:06:07Z'],
    [
      ['2024-01-02T10:00:00+02:00', '2024-01-03T11:30:00+02:00'],
      '2024-03-04 23:00:00+00:00',
      '2024-03-05T01:00:00+02:00',
    ],
    [['1/25/2024 1:05 PM', '1/26/2024 9:00 AM'], '2024-03-04 00:30:00', '3/4/2024 12:30 AM'],
    [['25.01.2024 13:05', '26.01.2024 09:00'], '2024-03-04 07:30:15', '04.03.2024 07:30:15'],
    [['TRUE', 'TRUE'], 'false', 'FALSE'],
    [['="007"', '="012"'], '013', '="013"'],
  ])('%j and %j', async (cells, value, expected, options) => {
    const textOf = (all: string[]) => `id;x\n${all.map((cell, at) => `${at};${cell}\n`).join('')}`;
    expect(await savedText(textOf(cells), [set(1, 'x', value)], options)).toBe(textOf(cells.with(0, expected)));
  });

  test.each([
    [['$5.00', '$1,200.00', '($3.00)'], '-2500.5', '($2,500.50)'],
    [['5,00 €', '1.200,00 €'], '2500.5', '2.500,50 €'],
    [['12.5%', '7.0%'], '0.3', '30.0%'],
  ])('%j, which a step makes numbers', async (cells, value, expected) => {
    const textOf = (all: string[]) => `id;x\n${all.map((cell, at) => `${at};${cell}\n`).join('')}`;
    const acts: Act[] = [{ kind: 'change_type', columns: ['x'], to: 'float' }, set(1, 'x', value)];
    expect(await savedText(textOf(cells), acts)).toBe(textOf(cells.with(0, expected)));
  });
});

describe('the other steps', () => {
  const PEOPLE = 'name,qty\nAnn,1\nBo,2\nCy,3\n';
  const refiltered =
    (formula: string): Act =>
    ({ recipe }) =>
      recipe.steps.with(0, where(formula));

  test('are not written, and hide neither a row nor an edit', async () => {
    const rename: Step = { kind: 'rename', names: [{ from: 'qty', to: 'n' }] };
    const acts = [where('name == "Cy"'), set(1, 'qty', '9'), refiltered('name != "Cy"'), sortBy('name', true)];
    const more = [rename, adding('twice', 'n * 2'), set(1, 'n', '8'), remove(2)];
    expect(await savedText(PEOPLE, [...acts, ...more])).toBe('name,qty\nBo,8\nCy,9\n');
  });

  test('keep the edits that have no place in the file, on their rows', async () => {
    const acts = [
      adding('qty', 'qty * 10'),
      set(1, 'qty', '5'),
      set(1, 'name', 'Al'),
      insert(),
      set(4, 'qty', '6'),
      set(4, 'name', 'Di'),
    ];
    const { save, bytes, query, path } = await edited(PEOPLE, acts);
    const { left } = await save();
    expect(String(bytes())).toBe('name,qty\nAl,1\nBo,2\nCy,3\nDi,\n');
    const steps = query.recipe.steps.flatMap(
      (step, at) => (left.find(({ index }) => index === at) ?? { step }).step ?? [],
    );
    const { rows, notices } = await shownBy(await queryOf(path, steps));
    expect([rows.join(' '), notices]).toEqual(['Al,5 Bo,20 Cy,30 Di,6', []]);
  });

  test('that group the rows keep their own edits', async () => {
    const group: Step = { kind: 'polars', code: 'df.group_by("name", maintain_order=True).agg(pl.col("qty").sum())' };
    const { save, bytes } = await edited(PEOPLE, [group, set(1, 'qty', '5'), remove(2)]);
    expect(await save()).toEqual({ cells: 0, inserted: 0, deleted: 0, left: [] });
    expect(String(bytes())).toBe(PEOPLE);
  });
});

describe('a refusal leaves the file as it is', () => {
  test.each<[string, string | Buffer, string, RegExp, ReadOptions?]>([
    [
      'in.csv',
      Buffer.from('a;b\nMüller;1\n', 'latin1'),
      'Łódź',
      /lacks the “Ł” that “a” has in row 1/,
      { encoding: 'windows-1252' },
    ],
    ['in.csv', 'a,b\nx,1\n', 'y,z', /has no quotes/, { quote_char: null }],
    ['in.csv.gz', gzipSync('a,b\nx,1\n'), 'y', /it is compressed/],
    ['in.ndjson', '{"a":"x"}\n', 'y', /only CSV/],
  ])('%s %#', async (name, content, value, message, options) => {
    const { save, bytes, path } = await edited(content, [set(1, 'a', value)], options, name);
    await expect(save()).rejects.toThrow(message);
    expect([bytes(), readdirSync(dirname(path))]).toEqual([Buffer.from(content), [name]]);
  });

  test('that another program has changed', async () => {
    const { save, bytes, path } = await edited('a,b\nx,1\n', [set(1, 'a', 'y')]);
    appendFileSync(path, 'z,2\n');
    await expect(save()).rejects.toMatchObject({ problem: { kind: 'changed-file' } });
    expect(String(bytes())).toBe('a,b\nx,1\nz,2\n');
  });
});

test('the saved steps are known by the file alone, until it changes', async () => {
  const { path, query, save } = await edited('name,qty\nAnn,1\n', [where('qty > 0'), insert(1), set(1, 'qty', '2')]);
  const { steps } = query.recipe;
  expect(await savedInto(path, steps)).toEqual([]);
  await save();
  expect(await savedInto(path, [sortBy('qty'), ...steps])).toEqual([{ index: 2 }, { index: 3 }]);
  appendFileSync(path, 'Bo,3\n');
  expect(await savedInto(path, steps)).toEqual([]);
});
