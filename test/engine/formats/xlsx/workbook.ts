// Writes workbooks by hand, so that a test can spell any part as some producer might.
import { crc32, deflateRawSync } from 'node:zlib';
import { collectCells } from '../../../../engine/polars/cells.ts';
import type { ReadOptions } from '../../../../engine/model/read-options.ts';
import type { Bytes } from '../../../../engine/store/bytes.ts';
import { bookOf } from '../../../../engine/formats/workbook/read/book.ts';
import { xlsx } from '../../../../engine/formats/xlsx/format.ts';
import { readWorkbook } from '../../../../engine/formats/xlsx/read/workbook.ts';
import { expect } from 'vitest';
import { scratch } from '../../../scratch.ts';
import { idle } from '../../../idle.ts';

export type Parts = Record<string, string | Buffer>;

function fields(...values: [bytes: 2 | 4 | 8, value: number][]): Buffer {
  return Buffer.concat(
    values.map(([bytes, value]) => {
      const field = Buffer.alloc(8);
      field.writeBigUInt64LE(BigInt(value));
      return field.subarray(0, bytes);
    }),
  );
}

/** `declared` lies about the inflated size of a part. */
export function zip(
  parts: Parts,
  { zip64 = false, method = 8, flags = 0, declared = {} as Record<string, number> } = {},
) {
  const [locals, directory]: Buffer[][] = [[], []];
  const narrow = (value: number): [4, number] => [4, zip64 ? 0xffffffff : value];
  let offset = 0;
  for (const [path, content] of Object.entries(parts)) {
    const [name, data] = [Buffer.from(path), Buffer.from(content)];
    const packed = method === 8 ? deflateRawSync(data, { level: 1 }) : data;
    const size = declared[path] ?? data.length;
    const extra = zip64 ? fields([2, 1], [2, 24], [8, size], [8, packed.length], [8, offset]) : Buffer.alloc(0);
    const start = fields([2, 45], [2, flags | 0x800], [2, method], [4, 0], [4, crc32(data)]);
    const sizes = fields(narrow(packed.length), narrow(size), [2, name.length], [2, extra.length]);
    const local = Buffer.concat([Buffer.from('PK\x03\x04'), start, sizes, name, extra, packed]);
    directory!.push(
      Buffer.from('PK\x01\x02\x2d\0'),
      start,
      sizes,
      Buffer.alloc(10),
      fields(narrow(offset)),
      name,
      extra,
    );
    locals!.push(local);
    offset += local.length;
  }
  const [list, count] = [Buffer.concat(directory!), Object.keys(parts).length];
  const end64 = [
    fields([4, 0x06064b50], [8, 44], [4, 0], [8, 0], [8, count], [8, count], [8, list.length], [8, offset]),
    fields([4, 0x07064b50], [4, 0], [8, offset + list.length], [4, 1]),
  ];
  const end = fields([4, 0x06054b50], [4, 0], [2, count], [2, count], [4, list.length], narrow(offset), [2, 0]);
  return Buffer.concat([...locals!, list, ...(zip64 ? end64 : []), end]);
}

/** A string that starts with `<` is the cell's XML, and a pair is a number with its style. */
export type Value = string | number | boolean | null | [number | string, keyof typeof STYLES];

export const STYLES = { general: 0, date: 14, datetime: 22, time: 21, duration: 46, percent: 9, zip: 164 };
export const escaped = (text: string) => text.replace(/[&<>"\r]/g, (mark) => `&#${mark.charCodeAt(0)};`);
export const error = (text: string) => `<c t="e"><v>${text}</v></c>`;
export const stored = (digits: string) => `<c><v>${digits}</v></c>`;

function cellXml(value: Value): string {
  if (value === null) return '<c/>';
  if (Array.isArray(value)) return `<c s="${Object.keys(STYLES).indexOf(value[1])}"><v>${value[0]}</v></c>`;
  if (typeof value === 'number') return stored(String(value));
  if (typeof value === 'boolean') return `<c t="b"><v>${Number(value)}</v></c>`;
  return value.startsWith('<') ? value : `<c t="inlineStr"><is><t>${escaped(value)}</t></is></c>`;
}

export const rowsXml = (rows: Value[][]) => rows.map((row) => `<row>${row.map(cellXml).join('')}</row>`).join('');
export const sheetXml = (rows: Value[][] | string, before = '', after = '') =>
  `<worksheet>${before}<sheetData>${typeof rows === 'string' ? rows : rowsXml(rows)}</sheetData>${after}</worksheet>`;
export const stringsXml = (strings: string[]) =>
  `<sst>${strings.map((text) => `<si><t>${escaped(text)}</t></si>`).join('')}</sst>`;
export const shared = (index: number) => `<c t="s"><v>${index}</v></c>`;

export const SHEET = 'xl/worksheets/sheet1.xml';
export const STRINGS = 'xl/sharedStrings.xml';
export const links = (...list: [type: string, target: string][]) =>
  `<Relationships>${list.map(([type, target], at) => `<Relationship Id="r${at + 1}" Type="urn:links/${type}" Target="${target}"/>`).join('')}</Relationships>`;

/** Sheets are called S1, S2 and so on. */
export function partsOf(sheets: string[], settings = ''): Parts {
  const tabs = sheets.map((_, at) => `<sheet name="S${at + 1}" r:id="r${at + 1}"/>`).join('');
  const styles = Object.values(STYLES).map((id) => `<xf numFmtId="${id}"/>`);
  return {
    '_rels/.rels': links(['officeDocument', 'xl/workbook.xml']),
    'xl/workbook.xml': `<workbook>${settings}<sheets>${tabs}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': links(
      ...sheets.map((_, at): [string, string] => ['worksheet', `worksheets/sheet${at + 1}.xml`]),
    ),
    'xl/styles.xml': `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="00000"/></numFmts><cellXfs>${styles.join('')}</cellXfs></styleSheet>`,
    ...Object.fromEntries(sheets.map((sheet, at) => [`xl/worksheets/sheet${at + 1}.xml`, sheet])),
  };
}

export const workbook = (rows: Value[][] | string, parts: Parts = {}) =>
  zip({ ...partsOf([sheetXml(rows)]), ...parts });

export function bytesOf(file: Buffer): Bytes & { counted: number } {
  const bytes = {
    name: 'in.xlsx',
    size: file.length,
    counted: 0,
    read: async (position: number, length: number) => {
      const range = file.subarray(position, position + length);
      bytes.counted += range.length;
      return range;
    },
    close: async () => {},
  };
  return bytes;
}

export const openWorkbook = async (bytes: Bytes) => bookOf(await readWorkbook(bytes));
export const prepareSheet = xlsx.withPolars.prepare;

export async function headOf(file: Buffer, options: ReadOptions = {}, rows = 1000) {
  const book = await openWorkbook(bytesOf(file));
  return (await book.heads([book.active], rows, options))[0]!;
}

export function tableOf(file: Buffer, options: ReadOptions = {}, sheet?: string) {
  return prepareSheet({ path: scratch().write('in.xlsx', file), name: 'in.xlsx', options, sheet }, idle);
}

/** Reads a small sheet both ways, and checks that they agree. */
export async function read(file: Buffer, options: ReadOptions = {}) {
  const [head, table] = [await headOf(file, options), await tableOf(file, options)];
  const rows = table.columns.length > 0 ? await collectCells(table.frame) : [];
  expect({ columns: table.columns, rows, count: table.rows, detected: table.detected }).toEqual({
    columns: head.columns,
    rows: head.rows,
    count: head.rows.length,
    detected: head.detected,
  });
  expect(table.notices).toEqual(expect.arrayContaining(head.notices));
  const names = head.columns.map(({ name }) => name);
  return { ...head, names, kinds: head.columns.map(({ kind }) => kind), notices: table.notices, table };
}
