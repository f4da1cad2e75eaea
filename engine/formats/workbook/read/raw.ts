import type { SheetInfo } from '../../../model/head.ts';
import type { RawCell } from '../../book.ts';
import type { SheetCell } from './cell.ts';
import { sampleTooLarge } from './limits.ts';
import { clockMs } from './moments.ts';
import { partError, WHOLE_PART } from './part.ts';
import { sampleSheets, stringIndex, type SampleRow } from './sample.ts';
import { SheetScan } from './scan.ts';
import { emptyStrings, pickStrings } from './strings.ts';
import { valueText, type CellKind, ValueReader } from './value.ts';
import { partOf, type Workbook } from './workbook.ts';

function rawValue(holds: CellKind, text: string): [kind: string, value: RawCell[3]] {
  switch (holds) {
    case 'integer':
    case 'long':
    case 'float':
      return ['number', Number(text)];
    case 'boolean':
      return [holds, text === 'true'];
    case 'datetime':
      return [holds, text.replace(' ', 'T')];
    case 'duration':
      return [holds, clockMs(text) / 1000];
    default:
      return [holds === 'text' ? 'string' : holds, text];
  }
}

/** The cells that have a value, with 1-based places. */
function rawCells({ cells }: SampleRow, reader: ValueReader): RawCell[] {
  return cells
    .toSorted((a, b) => a.column - b.column)
    .flatMap((cell): RawCell[] => {
      const holds = reader.read(cell);
      return holds === 'nothing' ? [] : [[cell.row, cell.column + 1, ...rawValue(holds, valueText(reader, cell))]];
    });
}

export async function rawSheets(workbook: Workbook, count: number): Promise<(SheetInfo & { cells: RawCell[] })[]> {
  const reader = new ValueReader(await workbook.formats(), workbook, 0);
  const asks = workbook.sheets.map((_, sheet) => ({
    part: partOf(workbook, sheet),
    first: 1,
    count,
    wide: count,
    valuesOnly: true,
  }));
  const samples = await sampleSheets(asks, (indexes) => pickStrings(workbook.strings, indexes));
  const short = asks.find((_, at) => samples[at]?.short);
  if (short) throw partError(sampleTooLarge(), short.part);
  return workbook.sheets.map(({ name, hidden }, at) => ({
    name,
    hidden,
    cells: samples[at]?.rows.flatMap((row) => rawCells(row, reader)) ?? [],
  }));
}

export async function countFilledRows(workbook: Workbook, sheet: number): Promise<number> {
  const isEmpty = await emptyStrings(workbook.strings);
  let [rows, last] = [0, 0];
  const see = (cell: SheetCell) => {
    if (cell.row === last || cell.stored === 'uncomputed') return false;
    if (cell.stored !== 'shared' || !isEmpty(stringIndex(cell))) [rows, last] = [rows + 1, cell.row];
    return false;
  };
  await partOf(workbook, sheet).scan(new SheetScan({ cell: see }), WHOLE_PART);
  return rows;
}
