// The numbers of the Bins dialog: as they are typed, and as they are first offered.
import { columnOf, type Column } from '../../engine/model/column.ts';
import { multipleOf, roundStep } from '../../engine/model/round-steps.ts';
import { cellOf } from '../../engine/steps/parts/typed-cell.ts';

const THOUSANDS = /^-?[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/;

/** NaN for what is no number in the notation of the column's file. */
export const numberIn = (typed: string, { notation }: Column): number =>
  Number(cellOf(typed, { ...columnOf({ name: '', dtype: 'Float64' }), notation }) ?? NaN);

/**
 * Splits a typed list. A comma with no space after it stays in its number if it can be the decimal mark or a thousands
 * separator.
 */
export const numbersIn = (typed: string, column: Column): number[] =>
  typed
    .split(/,?\s+|;|,$/)
    .flatMap((part) => (column.notation?.mark === ',' || THOUSANDS.test(part) ? part : part.split(',')))
    .filter(Boolean)
    .map((part) => numberIn(part, column));

export const spellNumber = (number: number, { notation }: Column): string =>
  String(number).replace('.', notation?.mark ?? '.');

/** A round width that gives the samples about five bins. */
export function likelyWidth(samples: string[], { kind }: Column): number {
  const numbers = samples.map(Number).filter(Number.isFinite);
  const rough = (Math.max(...numbers) - Math.min(...numbers)) / 5;
  if (!(rough > 0 && rough < Infinity)) return 10;
  const width = multipleOf(roundStep(rough), 1);
  return kind === 'integer' ? Math.max(1, width) : width;
}
