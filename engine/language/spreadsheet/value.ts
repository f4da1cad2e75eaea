import { escapeRegex } from '../../model/column.ts';
import { raised } from '../faults.ts';
import { isDay } from '../terms/dates.ts';
import { py } from '../terms/python.ts';
import { Term } from '../terms/term.ts';
import type { Vocabulary } from '../registry.ts';
import type { Node } from '../syntax/tree.ts';
import { arg, asNumber, define, optional } from './define.ts';
import { amountIn, dateIn, valueIn } from './numbers-in-text.ts';

/** Group separators may stand anywhere before the decimal one, and each % at the end divides by 100. */
function withSeparators(bare: Node, decimal: string, group: string): Node {
  if (decimal === group) throw raised('ValueError', 'The two separators of NUMBERVALUE must differ.');
  const [point, comma] = [escapeRegex(decimal), escapeRegex(group)];
  const shape = String.raw`^([-+]?(?:\d|${comma})*(?:${point}\d*)?(?:[eE][-+]?\d+)?)%*$`;
  const digits = py`${bare}.str.extract(${shape}).str.replace_all(${comma}, "").str.replace(${point}, ".")`;
  const percents = py`${bare}.str.count_matches("%", literal=True)`;
  return py`${digits}.cast(pl.Float64, strict=False) / 100.0 ** ${percents}`;
}

/** A separator, of which only the first character counts. */
const separator = optional(arg.fixedText.map(([first]) => first).orNone(), null);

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
      NUMBERVALUE: define(
        'Text as a number, with the given separators of decimals and thousands. Spaces are ignored, and other text gives a blank.',
        'NUMBERVALUE("2.500,27", ",", ".")',
        { text: arg.any, decimal: separator, group: separator },
        ({ text, decimal, group }, { source }) => {
          if (text.isNumber) return text.float;
          const bare = py`${text.text}.str.replace_all(${String.raw`\s`}, "").replace("", "0")`;
          const other = (mark: string) => (mark === ',' ? '.' : ',');
          const mark = decimal ?? (group && other(group));
          if (mark) return withSeparators(bare, mark, group ?? other(mark));
          const amount = amountIn(new Term(py`${bare}.str.strip_chars_end("%")`, undefined, 'String'), source);
          return py`${amount.node} / 100.0 ** ${bare}.str.count_matches("%", literal=True)`;
        },
      ),
      DATEVALUE: define(
        'Text as a date, in the file’s notation. Other text gives a blank.',
        'DATEVALUE("22 May 2011")',
        { text: arg.any },
        ({ text }, { source }) => (isDay(text) ? py`${text.expr}.dt.date()` : dateIn(text, source)),
      ),
    },
  },
};
