// Text columns to typed ones, in Polars. engine/formats/types/convert.ts does the same for a head or a page.
import { alias, binary, cast, col, isNull, lit, when, type Expr } from '../../../polars/expr.ts';
import { withColumns, type Frame } from '../../../polars/frame.ts';
import * as text from '../../../polars/parse-text.ts';
import { PADDING, type Reading } from '../../types/reading.ts';
import { kindOf } from '../../../model/dtype.ts';
import type { DecimalMark } from '../../../model/column.ts';
import { TRUE_WORDS } from '../../../model/notation/booleans.ts';
import { AMOUNT_REWRITES, digitRewrites } from '../../../model/notation/numbers.ts';

const NO_TEXT = cast(lit(null), 'String');

const isAnyOf = (self: Expr, values: readonly string[]): Expr =>
  values.map((value) => binary(self, 'Eq', lit(value))).reduce((some, next) => binary(some, 'Or', next));

const plainAmount = (self: Expr, mark: DecimalMark): Expr =>
  [...AMOUNT_REWRITES, ...digitRewrites(mark)].reduce(text.rewritten, self);

function converted(cells: Expr, { type, nulls, neverMissing, padded, swaps = [], amounts, formats }: Reading): Expr {
  const present = nulls.length > 0 ? when(isAnyOf(cells, nulls), NO_TEXT, cells) : cells;
  if (kindOf(type) === 'text') return cast(neverMissing ? when(isNull(cells), lit(''), present) : present, type);
  const bare = padded ? text.stripChars(present, PADDING) : present;
  if (type === 'Boolean') return isAnyOf(text.lowercase(bare), TRUE_WORDS);
  if (amounts) return cast(plainAmount(bare, amounts), type);
  if (!formats)
    return cast(
      swaps.reduce((self, [from, to]) => text.replaceAll(self, from, to), bare),
      type,
    );
  // Without a format the column has had no value, but the expression must still be as long as it.
  const [first = text.strptime(bare, type, type === 'Time' ? '%T' : '%F'), ...others] = formats.map((format) =>
    text.strptime(bare, type, format),
  );
  return others.length > 0 ? text.firstNotNull(first, ...others) : first;
}

const isAsWritten = ({ type, nulls, neverMissing }: Reading): boolean =>
  type === 'String' && nulls.length === 0 && !neverMissing;

export function typedFrame(texts: Frame, names: readonly string[], readings: readonly Reading[]): Frame {
  const exprs = readings.flatMap((reading, at) => {
    const name = names[at] as string;
    return isAsWritten(reading) ? [] : [alias(converted(col(name), reading), name)];
  });
  return exprs.length > 0 ? withColumns(texts, exprs) : texts;
}
