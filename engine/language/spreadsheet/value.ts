import type { Vocabulary } from '../registry.ts';
import { arg, asNumber, define } from './define.ts';
import { valueIn } from './numbers-in-text.ts';

export const value: Vocabulary = {
  name: 'spreadsheet-value',
  entries: {
    excel: {
      VALUE: define(
        'Text as a number, in the file’s notation: `$1,234.50`, `12%`, `(50)`, `1 1/2`, or a date or time in days. Other text gives a blank.',
        'VALUE(RIGHT(code, 3))',
        { text: arg.any },
        ({ text }, { source }) =>
          (text.kind === 'text' || text.kind === 'boolean' ? valueIn(text, source) : asNumber(text)).float,
      ),
    },
  },
};
