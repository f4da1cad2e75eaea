// The benchmark's files, made from a seed by Node. Polars converts one of them to Parquet.
import { createWriteStream, existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { ZipFile } from 'yazl';
import { run } from './measure.ts';
import type { Peers } from './peers.ts';

export const COLUMNS = ['id', 'day', 'region', 'customer', 'product', 'qty', 'price', 'note'];
const REGIONS = ['north', 'south', 'east', 'west'];
const PRODUCTS = ['copper kettle', 'walnut desk lamp', 'linen tablecloth', 'cast iron skillet', 'garden shears'];
const NOTES = ['delivered', 'left at door, "fragile"'];
const DESKS = REGIONS.map((region) => `Desk ${region}`);
const FIRST_DAY = 19_000;
const DAYS = Array.from({ length: 1400 }, (_, day) => new Date((FIRST_DAY + day) * 864e5).toISOString().slice(0, 10));
const EXCEL_1970 = 25_569;

export const functionRows = (scale: number) => Math.round(1_000_000 * scale);
export const csvRows = (scale: number) => Math.round(11_000_000 * scale);
const sheetRows = (scale: number) => Math.round(1_000_000 * Math.min(1, scale));

/** A number below `below` that depends only on its row and column. */
export function pick(id: number, column: number, below: number) {
  let bits = Math.imul(id, 0x9e3779b1) + column;
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return ((bits ^ (bits >>> 16)) >>> 0) % below;
}

const order = (id: number) => ({
  day: pick(id, 1, DAYS.length),
  region: pick(id, 2, REGIONS.length),
  product: pick(id, 3, PRODUCTS.length),
  qty: pick(id, 4, 50) + 1,
  price: (pick(id, 5, 99_900) + 100) / 100,
  note: pick(id, 6, 10) === 0 ? 1 : 0,
});

// Multiplying by an odd number leaves no two alike.
const customer = (id: number) => `Customer ${(Math.imul(id, 40_503_001) >>> 0) % 2 ** 27} of Lakeside`;

function* batched(start: string, rows: number, line: (id: number) => string, end = '') {
  let text = start;
  for (let id = 1; id <= rows; id++) {
    text += line(id);
    if (id % 4096 > 0) continue;
    yield Buffer.from(text);
    text = '';
  }
  yield Buffer.from(text + end);
}

/** In a `revised` file, one row in 100 has another quantity, one in 1,000 is gone, and as many are new. */
function csv(rows: number, revised = false) {
  const notes = [NOTES[0], `"${NOTES[1]!.replaceAll('"', '""')}"`];
  const line = (id: number) => {
    const fate = revised ? pick(id, 7, 1000) : Infinity;
    const { day, region, product, qty, price, note } = order(id);
    return `${fate === 0 ? rows + id : id},${DAYS[day]},${REGIONS[region]},${customer(id)},${PRODUCTS[product]},${qty + Number(fate <= 10)},${price.toFixed(2)},${notes[note]}\n`;
  };
  return Readable.from(batched(`${COLUMNS.join()}\n`, rows, line));
}

const XML = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATED = `${SCHEMAS}/officeDocument/2006/relationships`;
const PARTS = [
  ['worksheet', 'worksheets/sheet1.xml'],
  ['worksheet', 'worksheets/sheet2.xml'],
  ['styles', 'styles.xml'],
  ['sharedStrings', 'sharedStrings.xml'],
] as const;

const relations = (parts: readonly (readonly [string, string])[]) =>
  `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${parts
    .map(([type, target], at) => `<Relationship Id="rId${at + 1}" Type="${RELATED}/${type}" Target="${target}"/>`)
    .join('')}</Relationships>`;

const SMALL_PARTS = {
  '[Content_Types].xml': `<Types xmlns="${SCHEMAS}/package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>${[
    ['sheet.main', 'workbook.xml'],
    ...PARTS,
  ]
    .map(
      ([type, part]) =>
        `<Override PartName="/xl/${part}" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${type}+xml"/>`,
    )
    .join('')}</Types>`,
  '_rels/.rels': relations([['officeDocument', 'xl/workbook.xml']]),
  'xl/_rels/workbook.xml.rels': relations(PARTS),
  'xl/workbook.xml': `<workbook ${MAIN} xmlns:r="${RELATED}"><workbookPr/><sheets><sheet name="Orders" sheetId="1" r:id="rId1"/><sheet name="Regions" sheetId="2" r:id="rId2"/></sheets></workbook>`,
  'xl/styles.xml': `<styleSheet ${MAIN}><fonts><font/></fonts><fills><fill><patternFill/></fill></fills><borders><border/></borders><cellStyleXfs><xf/></cellStyleXfs><cellXfs><xf numFmtId="0"/><xf numFmtId="14" applyNumberFormat="1"/></cellXfs><cellStyles><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>`,
};

/** Strings are numbered as Excel does, by first use, so those of the second sheet lie at the table's far end. */
function xlsx(rows: number) {
  const first = [...COLUMNS, ...REGIONS, ...PRODUCTS, ...NOTES];
  const last = ['manager', ...DESKS];
  const text = (index: number) => ` t="s"><v>${index}`;
  const known = (word: string) =>
    text(first.includes(word) ? first.indexOf(word) : first.length + rows + last.indexOf(word));
  const row = (at: number, cells: string[]) =>
    `<row r="${at}">${cells.map((cell, across) => `<c r="${'ABCDEFGH'[across]}${at}"${cell}</v></c>`).join('')}</row>`;
  const sheet = (header: string[], count: number, cells: (id: number) => string[]) => {
    const size = `A1:${'ABCDEFGH'[header.length - 1]}${count + 1}`;
    const start = `${XML}<worksheet ${MAIN}><dimension ref="${size}"/><sheetData>${row(1, header.map(known))}`;
    return Readable.from(batched(start, count, (id) => row(id + 1, cells(id)), '</sheetData></worksheet>'));
  };
  const orderCells = (id: number) => {
    const { day, region, product, qty, price, note } = order(id);
    const texts = [known(REGIONS[region]!), text(first.length + id - 1), known(PRODUCTS[product]!)];
    const date = ` s="1"><v>${EXCEL_1970 + FIRST_DAY + day}`;
    return [`><v>${id}`, date, ...texts, `><v>${qty}`, `><v>${price}`, known(NOTES[note]!)];
  };
  const items = (words: string[]) => words.map((word) => `<si><t>${word}</t></si>`).join('');
  const table = `${XML}<sst ${MAIN} uniqueCount="${first.length + rows + last.length}">${items(first)}`;

  const zip = new ZipFile();
  for (const [name, xml] of Object.entries(SMALL_PARTS)) zip.addBuffer(Buffer.from(XML + xml), name);
  zip.addReadStream(sheet(COLUMNS, rows, orderCells), 'xl/worksheets/sheet1.xml');
  const desks = sheet(['region', 'manager'], 4, (id) => [known(REGIONS[id - 1]!), known(DESKS[id - 1]!)]);
  zip.addReadStream(desks, 'xl/worksheets/sheet2.xml');
  const strings = batched(table, rows, (id) => items([customer(id)]), `${items(last)}</sst>`);
  zip.addReadStream(Readable.from(strings), 'xl/sharedStrings.xml');
  zip.end();
  return zip.outputStream;
}

async function xls(rows: number): Promise<Buffer> {
  const XLSX = await import('@e965/xlsx');
  const cells = Array.from({ length: rows }, (_, at) => {
    const { day, region, product, qty, price, note } = order(at + 1);
    const date = { t: 'n', v: EXCEL_1970 + FIRST_DAY + day, z: 'yyyy-mm-dd' };
    return [at + 1, date, REGIONS[region], customer(at + 1), PRODUCTS[product], qty, price, NOTES[note]];
  });
  const book = XLSX.utils.book_new(XLSX.utils.aoa_to_sheet([COLUMNS, ...cells], { dense: true }), 'Orders');
  return XLSX.write(book, { type: 'buffer', bookType: 'biff8' });
}

/** Makes a file or a folder unless it exists. It is written as a draft, so an interrupted run leaves no half of it. */
export async function makeOnce(path: string, write: (draft: string) => unknown): Promise<string> {
  if (existsSync(path)) return path;
  console.error(`Making ${basename(path)}…`);
  const draft = `${path}.part`;
  mkdirSync(dirname(path), { recursive: true });
  rmSync(draft, { recursive: true, force: true });
  await write(draft);
  renameSync(draft, path);
  return path;
}

/** Each file is made when it is first asked for, and kept. */
export function dataIn(folder: string, scale: number, peers: Peers) {
  const made = (name: string, write: (draft: string) => Promise<unknown>) => () => makeOnce(join(folder, name), write);
  const file = (name: string, make: () => NodeJS.ReadableStream) =>
    made(name, (draft) => pipeline(make(), createWriteStream(draft)));
  const csvOf = (rows: number) => file(`orders-${rows}.csv`, () => csv(rows));
  return {
    csv: csvOf(csvRows(scale)),
    revised: file(`orders-${csvRows(scale)}-revised.csv`, () => csv(csvRows(scale), true)),
    fivefold: csvOf(csvRows(5 * scale)),
    tenfold: csvOf(csvRows(10 * scale)),
    million: csvOf(functionRows(scale)),
    small: csvOf(30_000),
    sheetAsCsv: csvOf(sheetRows(scale)),
    parquet: made(`orders-${csvRows(scale)}.parquet`, async (draft) =>
      run({ name: 'Polars', command: peers.python('polars_parquet', await csvOf(csvRows(scale))(), draft) }),
    ),
    xls: made('orders-65000.xls', async (draft) => writeFile(draft, await xls(65_000))),
    xlsx: file(`orders-${sheetRows(scale)}.xlsx`, () => xlsx(sheetRows(scale))),
  };
}
