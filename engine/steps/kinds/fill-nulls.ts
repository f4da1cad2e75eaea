import type { Column } from '../../model/column.ts';
import type { Step } from '../../model/recipe.ts';
import { any, isNumber, isOrdered, type Suits } from '../parts/suits.ts';
import { columnsInWords, inQuotes } from '../parts/words.ts';
import { col, literal } from '../parts/spell.ts';
import { cellOf } from '../parts/typed-cell.ts';
import { asText } from '../parts/conditions.ts';
import { rewrite } from '../parts/rewrite.ts';

interface Filling {
  words: string;
  suits: Suits;
  method: (self: string) => string;
}

const by = (strategy: string) => () => `fill_null(strategy="${strategy}")`;
// The strategy "mean" would cut the fraction off in a column of whole numbers.
const withIts = (figure: string) => (self: string) => `fill_null(${self}.${figure}())`;

export const FILLINGS = {
  forward: { words: 'the value above', suits: any, method: by('forward') },
  backward: { words: 'the value below', suits: any, method: by('backward') },
  zero: { words: 'zero', suits: isNumber, method: () => 'fill_null(0)' },
  mean: { words: 'the mean', suits: isNumber, method: withIts('mean') },
  median: { words: 'the median', suits: isNumber, method: withIts('median') },
  min: { words: 'the smallest value', suits: isOrdered, method: withIts('min') },
  max: { words: 'the largest value', suits: isOrdered, method: withIts('max') },
  line: {
    words: 'a line between neighbours',
    suits: ({ kind }) => kind === 'integer' || kind === 'float',
    method: () => 'interpolate()',
  },
} satisfies Record<string, Filling>;

export const fillNullsBy = (columns: Column[], { words, method }: Filling): Step =>
  rewrite(
    `Fill nulls in ${columnsInWords(columns)} with ${words}`,
    columns,
    ({ name }) => `${col(name)}.${method(col(name))}`,
  );

/** Undefined where what was typed does not fit every column. */
export function fillNullsWith(columns: Column[], typed: string): Step | undefined {
  if (columns.some((column) => cellOf(typed, column) === undefined)) return undefined;
  return rewrite(`Fill nulls in ${columnsInWords(columns)} with ${inQuotes(typed)}`, columns, (column) => {
    const self = column.kind === 'text' ? asText(column) : col(column.name);
    return `${self}.fill_null(${literal(cellOf(typed, column) ?? null, column)})`;
  });
}
