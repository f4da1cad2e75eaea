// Text columns to typed ones, in Polars. engine/formats/types/convert.ts does the same for a head or a page.
import { alias, binary, cast, col, isNull, lit, when, type Expr } from '../../../polars/expr.ts';
import { withColumns, type Frame } from '../../../polars/frame.ts';
import { coalesce } from '../../../polars/functions/horizontal.ts';
import { lowercase, strip } from '../../../polars/functions/text.ts';
import * as text from '../../../polars/parse-text.ts';
import { UNGUARDING } from '../../types/guarded.ts';
import { PADDING, type Reading } from '../../types/reading.ts';
import { kindOf } from '../../../model/dtype.ts';
import type { DecimalMark } from '../../../model/column.ts';
import { TRUE_WORDS } from '../../../model/notation/booleans.ts';
import { monthRewrites } from '../../../model/notation/months.ts';
import { AMOUNT_REWRITES, digitRewrites } from '../../../model/notation/numbers.ts';

const NO_TEXT = cast(lit(null), 'String');

const isAnyOf = (self: Expr, values: readonly string[]): Expr =>
  values.map((value) => binary(self, 'Eq', lit(value))).reduce((some, next) => binary(some, 'Or', next));

const plainAmount = (self: Expr, mark: DecimalMark): Expr =>
  [...AMOUNT_REWRITES, ...digitRewrites(mark)].reduce(text.rewritten, self);

function converted(cells: Expr, reading: Reading): Expr {
  const { type, nulls, neverMissing, guarded, padded, swaps = [], amounts, formats, months } = reading;
  const given = nulls.length > 0 ? when(isAnyOf(cells, nulls), NO_TEXT, cells) : cells;
  const present = guarded ? text.rewritten(given, UNGUARDING) : given;
  if (kindOf(type) === 'text') return cast(neverMissing ? when(isNull(cells), lit(''), present) : present, type);
  const bare = monthRewrites(months).reduce(
    text.rewritten,
    padded ? strip(present, { characters: lit(PADDING) }) : present,
  );
  if (type === 'Boolean') return isAnyOf(lowercase(bare), TRUE_WORDS);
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
  return others.length > 0 ? coalesce([first, ...others]) : first;
}

const isAsWritten = ({ type, nulls, neverMissing, guarded }: Reading): boolean =>
  type === 'String' && nulls.length === 0 && !neverMissing && !guarded;

export function typedFrame(texts: Frame, names: readonly string[], readings: readonly Reading[]): Frame {
  const exprs = readings.flatMap((reading, at) => {
    const name = names[at] as string;
    return isAsWritten(reading) ? [] : [alias(converted(col(name), reading), name)];
  });
  return exprs.length > 0 ? withColumns(texts, exprs) : texts;
}
