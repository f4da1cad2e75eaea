import type { Head } from '../../../model/head.ts';
import type { ReadOptions } from '../../../model/read-options.ts';
import { withoutRaw, type Book } from '../../book.ts';
import type { Bytes } from '../../../store/bytes.ts';
import { readJson, underOptions } from './read.ts';
import { spell } from './spell.ts';
import { columnOf } from '../../../model/column.ts';
import { FirstNumbers, withDecimals } from './decimals.ts';

async function headOf(bytes: Bytes, count: number, options: ReadOptions): Promise<Head> {
  let rows: (string | undefined)[][] = [];
  let numbers = new FirstNumbers();
  // One row more tells whether the head is all there is.
  const most = Math.min(count + 1, options.n_rows ?? Infinity);
  const findings = await readJson(bytes, most, options, {
    start: () => ([rows, numbers] = [[], new FirstNumbers()]),
    row({ count: length, positions, cells }) {
      numbers.see({ count: length, positions, cells });
      const row: string[] = [];
      positions.slice(0, length).forEach((position, at) => (row[position] = cells[at] ?? ''));
      rows.push(row);
    },
  });
  const { fields, notices, complete } = underOptions(findings, options);
  const cellsOf = (row: (string | undefined)[]) =>
    fields.map(({ dtype }, at) => (row[at] === undefined ? null : spell(row[at], dtype)));
  return {
    columns: withDecimals(fields.map(columnOf), numbers.decimals),
    rows: rows.slice(0, count).map(cellsOf),
    complete,
    notices,
    detected: options,
    skipped: [],
  };
}

export function openJson(bytes: Bytes): Book {
  return {
    sheets: [{ name: bytes.name, hidden: false }],
    active: 0,
    heads: (sheets, rows, options) => Promise.all(sheets.map(() => headOf(bytes, rows, options))),
    ...withoutRaw('does not apply to JSON; --lines shows its text'),
  };
}
