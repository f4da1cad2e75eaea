// A row of totals is known by its first cell.
import type { SheetCell } from './cell.ts';

/** For JavaScript and for Polars. */
export const TOTALS_LABEL = String.raw`^\s*((grand |sub)?totals?|totaal|totale|totalt|sum|summe|gesamt|suma|итого|合计|合計|总计)\s*:?\s*$`;
const LABEL = new RegExp(TOTALS_LABEL, 'i');

export const LONGEST_LABEL = 24;

export const isTotalsLabel = (text: string): boolean => LABEL.test(text);

export const isShortText = ({ stored, start, end }: SheetCell): boolean =>
  (stored === 'text' || stored === 'shared') && end - start <= LONGEST_LABEL;
