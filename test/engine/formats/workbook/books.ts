// Workbooks as SheetJS writes them, and the ways to read a file of any format.
import * as XLSX from '@e965/xlsx';
import { expect } from 'vitest';
import { prepareSource } from '../../../../engine/formats/prepare.ts';
import { readHead, readSheetHead } from '../../../../engine/formats/open.ts';
import type { ReadOptions } from '../../../../engine/model/read-options.ts';
import { collectCells } from '../../../../engine/polars/cells.ts';
import { scratch } from '../../../scratch.ts';
import { idle } from '../../../idle.ts';

export const formatted = (v: number, z: string): XLSX.CellObject => ({ t: 'n', v, z });

export function written(
  bookType: XLSX.BookType,
  sheets: Record<string, unknown[][]>,
  edit?: (book: XLSX.WorkBook) => void,
) {
  const book = XLSX.utils.book_new();
  for (const [name, rows] of Object.entries(sheets))
    XLSX.utils.book_append_sheet(book, XLSX.utils.aoa_to_sheet(rows), name);
  edit?.(book);
  return Buffer.from(
    XLSX.write(book, { type: 'buffer', bookType, bookSST: bookType === 'biff8' || bookType === 'xlsb' }),
  );
}

export function compound(streams: Record<string, Buffer>): Buffer {
  const file = XLSX.CFB.utils.cfb_new();
  for (const [name, content] of Object.entries(streams)) XLSX.CFB.utils.cfb_add(file, `/${name}`, content);
  return XLSX.CFB.write(file, { type: 'buffer' });
}

/** The name says nothing of the format. */
const sourceOf = (file: Buffer | string, options: ReadOptions, sheet?: string) => ({
  files: [scratch().write('in.dat', file)],
  options,
  sheet,
});

/** Reads the head and the whole table, and checks that they agree. */
export async function readBook(file: Buffer | string, options: ReadOptions = {}, sheet?: string) {
  const source = sourceOf(file, options, sheet);
  const [head, table] = [(await readHead(source, 50))!, await prepareSource(source, idle)];
  const rows = table.columns.length > 0 ? await collectCells(table.frame) : [];
  expect([table.columns, rows.slice(0, 50)]).toEqual([head.columns, head.rows]);
  const { format, columns, notices } = table;
  return { format, names: columns.map(({ name }) => name), kinds: columns.map(({ kind }) => kind), rows, notices };
}

/** The Sheet view's head, with each cell by its row and column. */
export async function viewBook(file: Buffer | string, sheet?: string) {
  const head = (await readSheetHead(sourceOf(file, {}, sheet)))!;
  const at = (row: number, column: number) => {
    const [, style = 0, value, details] =
      head.block.rows.find((each) => each.row === row)?.cells.find(([each]) => each === column) ?? [];
    return { value, ...details, style: head.outline.styles[style] };
  };
  return { ...head, at };
}
