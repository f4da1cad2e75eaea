import { isNumeric, type Column } from '../../engine/model/column.ts';
import { MOST_PLACES, NOTATIONS, SIGNS, type Conversion, type Type } from '../../engine/steps/parts/convert.ts';
import { countFitting, formatsFor } from './date-formats.ts';

type Notation = NonNullable<Conversion['notation']>;

function numbersIn(samples: string[], notation: Notation): string[] {
  const { marks, comma } = NOTATIONS[notation];
  const shape = new RegExp(`^[-+]?(\\d+|\\d{1,3}(${marks || '$^'}\\d{3})+)(${comma ? ',' : '\\.'}\\d+)?$`);
  return samples.filter((sample) => shape.test(sample));
}

function countingOf(number: number): NonNullable<Conversion['counting']> {
  if (number < 1e6) return 'excel';
  return number < 1e8 ? 'digits' : number < 1e11 ? 'seconds' : 'milliseconds';
}

/** What a column most likely should become, by some of its cells. The earlier of two that fit as well wins. */
export function guessConversion({ kind }: Column, samples: string[]): Required<Conversion> {
  const bare = samples.map((sample) => sample.replace(new RegExp(SIGNS, 'gu'), '').trim());
  const [notation = '1234.56'] = (Object.keys(NOTATIONS) as Notation[]).sort(
    (a, b) => numbersIn(bare, b).length - numbersIn(bare, a).length,
  );
  const numbers = numbersIn(bare, notation);
  const point = NOTATIONS[notation].comma ? ',' : '.';
  const [[day = ''], [clock = '']] = [formatsFor('date', samples), formatsFor('time', samples)];
  const scores: [Type, number][] = [
    [numbers.some((number) => number.includes(point)) ? 'float' : 'integer', numbers.length],
    [/%[HI]/.test(day) ? 'datetime' : 'date', countFitting(samples, day)],
    ['time', countFitting(samples, clock)],
    ['boolean', bare.filter((sample) => /^(true|false|yes|no|y|n)$/i.test(sample)).length],
  ];
  const [type, score] = scores.reduce((best, next) => (next[1] > best[1] ? next : best));
  const usual: Type = kind === 'datetime' ? 'date' : kind === 'text' ? 'float' : 'text';
  return {
    to: kind === 'text' && score > 0 ? type : usual,
    notation,
    drop_signs: samples.some((sample) => new RegExp(SIGNS, 'u').test(sample)),
    places: Math.min(MOST_PLACES, Math.max(2, ...numbers.map((number) => number.split(point)[1]?.length ?? 0))),
    format: type === 'time' ? clock : day,
    counting: countingOf(isNumeric(kind) ? Number(samples[0] ?? 0) : 0),
    round: true,
  };
}
