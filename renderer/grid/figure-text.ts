import { divided, magnitudeOf, rounded, spellExact, trimmed, type Exact } from '../../engine/model/exact.ts';
import type { Figures } from '../../engine/model/figures.ts';
import { withFraction } from '../../engine/model/number-format.ts';
import { SURE_DIGITS, withThousands } from '../../engine/model/shown-text.ts';
import { formattedNumber } from '../cells/cell-text.svelte.ts';

/** A mean has this many decimals, or this many digits if it is small. */
const MEAN_DIGITS = 4;
const MOST_DIGITS = 40;

function grouped(value: Exact): string {
  const text = spellExact(value);
  if (text.length > MOST_DIGITS + 10) return String(Number(text));
  return withThousands(text);
}

const sure = (value: Exact): Exact => trimmed(rounded(value, Math.max(0, SURE_DIGITS - magnitudeOf(value))));

/** Undefined where no number is selected. `format` is the one that all the selected numbers have. */
export function sumAndMean(
  { numbers, sum, nonFinite, hasFloats }: Figures,
  format?: string,
): { sum: string; mean: string } | undefined {
  if (numbers === 0) return undefined;
  if (nonFinite !== 0) {
    const word = String(nonFinite).replace('Infinity', 'inf');
    return { sum: word, mean: word };
  }
  const size = magnitudeOf(divided(sum, BigInt(numbers), sum.scale + MOST_DIGITS));
  const places = Math.max(MEAN_DIGITS, MEAN_DIGITS - size, hasFloats ? 0 : sum.scale);
  const mean = trimmed(divided(sum, BigInt(numbers), places));
  if (format !== undefined)
    return {
      sum: formattedNumber(spellExact(sum), format),
      mean: formattedNumber(spellExact(mean), withFraction(format)),
    };
  return { sum: grouped(hasFloats ? sure(sum) : sum), mean: grouped(hasFloats ? sure(mean) : mean) };
}
