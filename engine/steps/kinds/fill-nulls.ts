import type { StepOf } from '../../model/recipe.ts';
import { asText } from '../parts/conditions.ts';
import { unsuited, columnsNamed, incomplete, type StepKind } from '../parts/kind.ts';
import { rewrite, rewriteFacts } from '../parts/rewrite.ts';
import { typedCell } from '../parts/spell-cell.ts';
import { col, literal } from '../parts/spell.ts';
import { any, isNumber, isOrdered, type Suits } from '../parts/suits.ts';
import { inQuotes, namesInWords } from '../parts/words.ts';

interface Filling {
  words: string;
  suits: Suits;
  method: (self: string) => string;
}

const by = (strategy: string) => () => `fill_null(strategy="${strategy}")`;
// The strategy "mean" would cut the fraction off in a column of whole numbers.
const withIts = (figure: string) => (self: string) => `fill_null(${self}.${figure}())`;

export const FILLINGS: Record<Exclude<StepOf<'fill_nulls'>['with'], 'value'>, Filling> = {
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
};

export const fillNulls: StepKind<'fill_nulls'> = {
  title({ columns, with: way, value = '' }) {
    return `Fill blanks in ${namesInWords(columns)} with ${way === 'value' ? inQuotes(value) : FILLINGS[way].words}`;
  },
  facts: rewriteFacts,
  python: ({ columns: names, with: way, value }, { columns }) =>
    rewrite(columnsNamed(columns, names), (column) => {
      const self = col(column.name);
      if (way !== 'value') {
        const { words, suits, method } = FILLINGS[way];
        if (suits(column) || column.kind === 'null') return `${self}.${method(self)}`;
        throw unsuited(column, `cannot be filled with ${words}`);
      }
      if (!value) throw incomplete('Type a value, or choose another way to fill.');
      return `${column.kind === 'text' ? asText(column) : self}.fill_null(${literal(typedCell(value, column), column)})`;
    }),
};
