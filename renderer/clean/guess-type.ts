import { isNumeric, type Column } from '../../engine/model/column.ts';
import { FALSE_WORDS, TRUE_WORDS } from '../../engine/model/notation/booleans.ts';
import { likelyMark, notationIn } from '../../engine/model/notation/notation.ts';
import { parseAmount, placesOf } from '../../engine/model/notation/numbers.ts';
import { MOST_PLACES, type Conversion, type Type } from '../../engine/steps/parts/convert.ts';
import { formatsBeside, formatsFor, formatsIn, kindOfFormat, orderFor } from './date-formats.ts';

function countingOf(number: number): NonNullable<Conversion['counting']> {
  if (number < 1e6) return 'excel';
  return number < 1e8 ? 'digits' : number < 1e11 ? 'seconds' : 'milliseconds';
}

/** What a column most likely should become, by some of its cells. The earlier of two that fit as well wins. */
export function guessConversion({ kind, notation }: Column, samples: string[]): Required<Conversion> {
  const shown = notationIn(samples);
  const mark = shown.mark ?? notation?.mark ?? likelyMark(samples) ?? '.';
  const places = samples.flatMap((sample) => parseAmount(sample.trim(), mark) ?? []).map(placesOf);
  const moments = formatsIn(samples, orderFor(samples, notation?.order) ?? 'day_first').map(kindOfFormat);
  const clocks = moments.filter((moment) => moment === 'time').length;
  const words = [...TRUE_WORDS, ...FALSE_WORDS];
  const scores: [Type, number][] = [
    [places.some(Boolean) ? 'float' : 'integer', places.length],
    [moments.includes('datetime') ? 'datetime' : 'date', moments.length - clocks],
    ['time', clocks],
    ['boolean', samples.filter((sample) => words.includes(sample.trim().toLowerCase())).length],
  ];
  const [type, score] = scores.reduce((best, next) => (next[1] > best[1] ? next : best));
  const usual: Type = kind === 'datetime' ? 'date' : kind === 'text' ? 'float' : 'text';
  const [format = ''] = formatsFor(type === 'time' ? type : 'date', samples, notation?.order);
  return {
    to: kind === 'text' && score > 0 ? type : usual,
    notation: mark === ',' ? '1234,56' : '1234.56',
    places: Math.min(MOST_PLACES, Math.max(2, ...places)),
    format,
    other_formats: formatsBeside(format, samples, notation?.order),
    counting: countingOf(isNumeric(kind) ? Number(samples[0] ?? 0) : 0),
    round: true,
  };
}

/** A sample that the two decimal marks read differently, where neither the samples nor the file show the mark. */
export const doubtfulNumber = ({ notation }: Column, samples: string[]): string | undefined =>
  (notation?.mark ?? notationIn(samples).mark)
    ? undefined
    : samples.find(
        (sample) => /[.,]/.test(sample) && parseAmount(sample.trim(), ',') && parseAmount(sample.trim(), '.'),
      );
