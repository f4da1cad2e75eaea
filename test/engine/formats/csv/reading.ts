// Reads a text file in each of the ways that the product does.
import { expect } from 'vitest';
import { collectCells } from '../../../../engine/polars/cells.ts';
import { columnOf } from '../../../../engine/model/column.ts';
import { schemaOf } from '../../../../engine/polars/run.ts';
import { describe } from '../../../../engine/model/problem.ts';
import type { ReadOptions } from '../../../../engine/model/read-options.ts';
import type { Bytes } from '../../../../engine/store/bytes.ts';
import { openText } from '../../../../engine/formats/csv/read/book.ts';
import { prepareText } from '../../../../engine/formats/csv/prepare/prepare.ts';
import { readRows } from '../../../../engine/formats/csv/prepare/rows.ts';
import { scratch } from '../../../scratch.ts';
import { typeName } from '../../../../engine/model/dtype.ts';
import { idle } from '../../../idle.ts';

type Content = string | Uint8Array;

export function bytesOf(content: Content, name = 'in.csv'): Bytes {
  const buffer = Buffer.from(content);
  const read = async (at: number, length: number) => buffer.subarray(at, at + length);
  return { name, size: buffer.length, read, close: async () => {} };
}

export async function head(content: Content, options: ReadOptions = {}, { rows = 1000, name = 'in.csv' } = {}) {
  const [found] = await (await openText(bytesOf(content, name))).heads([0], rows, options);
  const { columns, notices } = found!;
  return {
    ...found!,
    names: columns.map((column) => column.name),
    types: columns.map(({ dtype }) => typeName(dtype)),
    kinds: notices.map((notice) => notice.kind),
    said: notices.map(describe).join('\n'),
  };
}

export const prepare = (content: Content, options: ReadOptions = {}, prove?: string[]) =>
  prepareText({ path: scratch().write('in.csv', content), name: 'in.csv', options, prove }, idle);

/** Every row as Polars gives it, once the types and the indexed pages have been shown to agree with it. */
export async function whole(content: Content, options: ReadOptions = {}) {
  const table = await prepare(content, options);
  const schema = await schemaOf(table.frame);
  const rows = await collectCells(table.frame, schema);
  expect(table.columns).toMatchObject(schema.map(columnOf));
  expect(rows.length).toBe(table.rows);
  if (table.index) expect(JSON.stringify(await readRows(table.index, 0, rows.length))).toBe(JSON.stringify(rows));
  return {
    table,
    rows,
    names: table.columns.map((column) => column.name),
    types: table.columns.map(({ dtype }) => typeName(dtype)),
    kinds: table.notices.map((notice) => notice.kind),
    said: table.notices.map(describe).join('\n'),
  };
}

/** A small file, whose head must be all that Polars reads. */
export async function read(content: Content, options: ReadOptions = {}) {
  const [first, all] = [await head(content, options), await whole(content, options)];
  expect([first.columns, first.rows, first.said]).toEqual([all.table.columns, all.rows, all.said]);
  return { ...first, table: all.table };
}
