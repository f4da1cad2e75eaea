// A library that cannot compute saves 0 as every formula's result, and asks Excel to compute on opening.
import { ZERO } from './ascii.ts';
import type { SheetCell } from './cell.ts';
import type { SheetSample } from './sample.ts';
import type { Workbook } from './workbook.ts';

export const holdsZero = ({ stored, bytes, start, end }: SheetCell): boolean =>
  stored === 'number' && end - start === 1 && bytes[start] === ZERO;

/** Whether a cell proves that the sheet's formulas were computed. */
export const isComputed = (cell: SheetCell): boolean =>
  cell.formula && cell.stored !== 'uncomputed' && !holdsZero(cell);

/** Whether, by the first rows, a formula's 0 only stands in for its result. */
export const hasStandIns = ({ recalculates }: Workbook, { before, rows }: SheetSample): boolean =>
  recalculates && ![...before, ...rows].some(({ cells }) => cells.some(isComputed));
