import ExcelJS from 'exceljs';
import iconv from 'iconv-lite';
import { gunzipSync, gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { runExport } from '../../../engine/export/export.ts';
import { prepareSource } from '../../../engine/formats/prepare.ts';
import { prepareQuery } from '../../../engine/run/query.ts';
import { adding, exported, exporting, python, sortBy, where, type Ask } from './exporting.ts';
import { idle } from '../../idle.ts';

const replaced = (source: string, ask: Ask = {}) => exported(source, { to: 'in.csv', overwrite: true, ...ask });

const [HEADER, ANN, BO, CY] = [
  'name;qty;day\n',
  'Ann;1,50;25.03.2024\n',
  'Bo;2,00;26.03.2024\n',
  'Cy;3,25;27.03.2024\n',
];
const withoutBo = [where('name != "Bo"')];

test.each<[string, string, Ask['read']?]>([
  ['settings and a blank line', `Account;1234\nPeriod;March\n\n${HEADER}${ANN}${BO}${CY}`],
  [
    'a padded title, a mark and CRLF',
    `\ufeff"Stock, ""all""";;\n;;\n${HEADER}${ANN}${BO}${CY}`.replaceAll('\n', '\r\n'),
  ],
  ['CR alone', `Stock report\n\n${HEADER}${ANN}${BO}${CY}`.replaceAll('\n', '\r')],
  ['a title that looks like a formula', `=== Stock ===\n\n${HEADER}${ANN}${BO}${CY}`],
  ['a stated separator', `sep=;\n${HEADER}${ANN}${BO}${CY}`],
  ['a rule', `${HEADER}----;---;---\n${ANN}${BO}${CY}`],
  ['comments everywhere', `# made "today\n${HEADER}# first\n${ANN}\n# second\n${BO}# third\n${CY}\n# end\n`],
  ['comments with a given prefix', `% top\n${HEADER}${ANN}%;a;b\n${BO}${CY}% end\n`, { comment_prefix: '%' }],
  ['skipped rows', `a;b;c\n"two\nlines"\n${HEADER};kg;\n${ANN}${BO}${CY}`, { skip_rows: 2, skip_rows_after_header: 1 }],
  ['no header', `# no names\n${ANN}${BO}# last\n${CY}`, { has_header: false, new_columns: ['name'] }],
  ['totals and small print', `${HEADER}${ANN}${BO}${CY}Total;6,75;\n\n"Figures are provisional; ask ""Ann""."\n`],
  ['totals that it was told of', `${HEADER}${ANN}${BO}${CY}Total;1,00;27.03.2024\n`, { skip_totals: true }],
  ['a second table', `${HEADER}${ANN}${BO}${CY}\nStaff\nregion;staff\nnorth;1\nsouth;2\neast;3\nwest;4\nall;10\n`],
  ['the table above', `region;staff\nnorth;1\nsouth;2\n\n${HEADER}${ANN}${BO}${CY}`, { table_number: 2 }],
  ['units', `${HEADER};kg;dd.mm.yyyy\n${ANN}${BO}${CY}`],
  ['group names', ';2023;;2024;\nname;in;out;in;out\nAnn;1;2;3;4\nBo;5;6;7;8\nCy;1;3;5;7\n'],
  ['a footer past n_rows', `${HEADER}${ANN}${BO}${CY}\nPrinted on Monday\nPage 1;;\n`, { n_rows: 3 }],
])('a source that is replaced keeps %s', async (_, source, read) => {
  expect(await replaced(source, { steps: withoutBo, read })).toBe(source.replace(/Bo;.*\r?\n?/, ''));
});

test('a comment stays above its row through a sort, and goes below a table of new rows', async () => {
  const source = `# top\n${HEADER}${ANN}# of Bo\n${BO}# of Cy\n${CY}# end`;
  expect(await replaced(source, { steps: [sortBy('qty', true)] })).toBe(
    `# top\n${HEADER}# of Cy\n${CY}# of Bo\n${BO}${ANN}# end\n`,
  );
  expect(await replaced(source, { steps: [python('df.select(pl.len())')] })).toBe(
    '# top\nlen\n3\n# of Bo\n# of Cy\n# end\n',
  );
  expect(await replaced(source, { steps: [where('False')] })).toBe(`# top\n${HEADER}# of Bo\n# of Cy\n# end\n`);
});

test('a row of units follows its columns, and a stated separator the new one', async () => {
  const steps = [python('df.select(weight="qty", name="name").head(1)'), adding('n', '1')];
  const ask = { steps, read: { skip_rows_after_header: 1 }, separator: '|' };
  expect(await replaced(`sep=;\n${HEADER}text;kg;date\n${ANN}${BO}`, ask)).toBe(
    'sep=|\nweight|name|n\nkg|text|\n1,50|Ann|1\n',
  );
});

test('titles stay under --normalize, are not repeated by an append, and do not go to another file', async () => {
  const source = `Stock report\n\n${HEADER}${ANN}${BO}`;
  const steps = withoutBo;
  expect(await replaced(source, { steps, normalize: true })).toBe('Stock report\n\nname,qty,day\nAnn,1.5,2024-03-25\n');
  expect(await replaced(source, { steps, append: true })).toBe(source + ANN);
  expect(await exported(source, { steps })).toBe(HEADER + ANN);
});

test.each(['windows-1252', 'utf-16le'])('titles stay in a compressed file in %s', async (encoding) => {
  const bytesOf = (rows: string) => iconv.encode(`Größe für Müller\n\n${HEADER}${rows}`, encoding, { addBOM: true });
  const { run, bytes } = exporting({ 'in.csv.gz': gzipSync(bytesOf(ANN + BO)) });
  await run({ steps: withoutBo, to: 'in.csv.gz', overwrite: true });
  expect(gunzipSync(bytes('in.csv.gz'))).toEqual(bytesOf(ANN));
});

test.each([false, true])('a file that streams keeps its titles, and with comments: %s', async (comments) => {
  const rows = Array.from({ length: 120_000 }, (_, id) => `${id},"a line\nand a second one, in quotes"\n`);
  const fileOf = (keeps: (id: number) => boolean) =>
    `# title\nid,note\n${rows.map((row, id) => (comments && id % 9000 === 4 ? `# at ${id}\n` : '') + (keeps(id) ? row : '')).join('')}`;
  const result = await replaced(
    fileOf(() => true),
    { steps: [where('id % 3 > 0')] },
  );
  expect(result === fileOf((id) => id % 3 > 0)).toBe(true);
});

test('a workbook is not replaced by one of its tables, unless that is all that it holds', async () => {
  const rows = [
    ['name', 'qty'],
    ['Ann', 1],
    ['Bo', 2],
  ];
  async function replacing(...sheets: unknown[][][]) {
    const book = new ExcelJS.Workbook();
    sheets.forEach((cells, at) => book.addWorksheet(`S${at}`).addRows(cells));
    return exporting({ 'in.xlsx': Buffer.from(await book.xlsx.writeBuffer()) }).run({ to: 'in.xlsx', overwrite: true });
  }
  await expect(replacing(rows, rows)).rejects.toThrow('its other sheets would be lost');
  await expect(replacing([['Stock report'], [], ...rows])).rejects.toThrow('rows above or below its table');
  expect(await replacing(rows)).toMatchObject({ replacedSource: true, rows: 2 });
});

test('among files of mixed formats, the replaced file’s own format decides what is kept', async () => {
  const book = new ExcelJS.Workbook();
  for (const name of ['First', 'Second'])
    book.addWorksheet(name).addRows([
      ['name', 'qty'],
      ['Ann', 1],
    ]);
  const { path, read } = exporting({
    'book.xlsx': Buffer.from(await book.xlsx.writeBuffer()),
    'text.csv': '# stock\nname,qty\nBo,2\n',
  });
  async function replacingLast(...names: string[]) {
    const files = names.map((name) => path(name));
    const from = await prepareQuery({ source: { files, options: {} }, steps: [] }, (source) =>
      prepareSource(source, idle),
    );
    return runExport({ from, target: { path: files.at(-1)!, overwrite: true }, options: {} }, idle);
  }
  await expect(replacingLast('text.csv', 'book.xlsx')).rejects.toThrow('its other sheets would be lost');
  await replacingLast('book.xlsx', 'text.csv');
  expect(read('text.csv')).toBe('# stock\nname,qty\nAnn,1\nBo,2\n');
});

test('a source is not replaced while some of its bytes could not be read', async () => {
  const mixed = Buffer.concat([Buffer.from('id,name\n1,Müller\n2,Zoë\n'), Buffer.from('3,René\n', 'latin1')]);
  await expect(exporting({ 'in.csv': mixed }).run({ to: 'in.csv', overwrite: true })).rejects.toThrow(
    'bytes that could not be read',
  );
});
