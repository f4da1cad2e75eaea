import { makeData, RecordBatch, Schema, Struct, Table, tableToIPC, Utf8, Field, type Data } from 'apache-arrow';
import type { Cell } from '../model/column.ts';
import { cutTo } from '../model/cut-text.ts';
import { PAGE_CELL_LENGTH } from '../model/engine-calls.ts';

export const shortened = (cell: string): string => cutTo(cell, PAGE_CELL_LENGTH);

function textColumn(rows: Cell[][], column: number): Data<Utf8> {
  const valueOffsets = new Int32Array(rows.length + 1);
  const nullBitmap = new Uint8Array(Math.ceil(rows.length / 8));
  const texts: string[] = [];
  let end = 0;
  rows.forEach((row, at) => {
    const cell = row[column] ?? null;
    if (cell !== null) {
      const text = shortened(cell);
      texts.push(text);
      end += Buffer.byteLength(text);
      nullBitmap[at >> 3] = (nullBitmap[at >> 3] ?? 0) | (1 << (at & 7));
    }
    valueOffsets[at + 1] = end;
  });
  const data = new Uint8Array(Buffer.from(texts.join('')));
  return makeData({
    type: new Utf8(),
    length: rows.length,
    nullCount: rows.length - texts.length,
    nullBitmap,
    valueOffsets,
    data,
  });
}

/** Rows of cells as an Arrow IPC stream. */
export function encodePage(rows: Cell[][], width: number): Uint8Array {
  const fields = Array.from({ length: width }, (_, at) => new Field(String(at), new Utf8(), true));
  const children = fields.map((_, at) => textColumn(rows, at));
  const data = makeData({ type: new Struct(fields), length: rows.length, nullCount: 0, children });
  return tableToIPC(new Table(new RecordBatch(new Schema(fields), data)));
}
