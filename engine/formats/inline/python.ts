// A range as Python Polars. `range.ts` makes the same values.
import type { RangeSource } from '../../model/inline.ts';
import { measure, rangeCell } from '../../model/range.ts';
import { quoteText } from '../../model/quote-text.ts';
import { called } from '../../model/python-text.ts';

function valuesOf(range: RangeSource): string {
  const measured = measure(range);
  const { type } = range;
  const { rows, first, step, scale } = measured;
  if (type === 'number') {
    const whole = `pl.int_range(${first}, ${first + (rows - 1) * step + Math.sign(step)}, ${step})`;
    // Adding 0.1 again and again would give 0.30000000000000004.
    return scale === 0 ? whole : `(${whole} / ${10 ** scale}).round(${scale})`;
  }
  const moment = (row: number) => `${type}(${rangeCell(type, measured, row).split(/\D/).map(Number).join(', ')})`;
  return called(`pl.${type}_range`, [moment(0), moment(rows - 1), quoteText(range.step)]);
}

export const rangeCode = (range: RangeSource): string =>
  called('pl.LazyFrame().select', [`${valuesOf(range)}.alias(${quoteText(range.column)})`]);
