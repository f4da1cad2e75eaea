// Brings a range and a value to one type, in which they compare as in a spreadsheet and can be keys of a join.
import type { Column } from '../../model/column.ts';
import { sameType, timeZoneOf } from '../../model/dtype.ts';
import { typeCode } from '../../model/python-text.ts';
import { asNumber } from '../spreadsheet/define.ts';
import { amountIn, numberIn } from '../spreadsheet/numbers-in-text.ts';
import type { Node } from '../syntax/tree.ts';
import { besideMoment, isDay, isLength, isMoment } from '../terms/dates.ts';
import { toFifteenDigits } from '../terms/fifteen-digits.ts';
import { filled, py } from '../terms/python.ts';
import { mismatch, Term } from '../terms/term.ts';

type Spelling = (side: Term, other: Term) => Node;

const lowered = ({ constant, text }: Term): Node =>
  typeof constant === 'string' ? py`pl.lit(${constant.toLowerCase()})` : py`${text}.str.to_lowercase()`;

/** Adding 0 makes a zero of -0. */
const digits = ({ float }: Term): Node => py`${toFifteenDigits(float)}.fill_nan(None) + 0.0`;

function instant(side: Term, other: Term): Node {
  const [zone, others] = [side, other].map(({ dtype }) => dtype && timeZoneOf(dtype));
  const moment = typeof side.constant === 'string' ? py`pl.lit(${besideMoment(side, other)})` : side.expr;
  if (side.kind === 'time' || other.kind === 'time') return moment;
  const hasZone = zone !== undefined || (typeof side.constant === 'string' && others !== undefined);
  const inOneZone = zone && others ? py`${moment}.dt.convert_time_zone("UTC")` : moment;
  return py`${hasZone ? py`${inOneZone}.dt.replace_time_zone(None)` : moment}.cast(pl.Datetime("us"))`;
}

function spellingOf(pair: readonly [Term, Term], byEquality: boolean, source: readonly Column[]): Spelling {
  const [a, b] = pair;
  const has = (kind: string) => pair.some((side) => side.kind === kind);
  if (has('text') && pair.every(({ kind }) => /^(text|boolean|null)$/.test(kind ?? ''))) return lowered;
  if (!has('float') && a.dtype && b.dtype && sameType(a.dtype, b.dtype)) return ({ expr }) => expr;
  const type = has('null') && pair.find(({ kind }) => kind !== 'null')?.dtype;
  if (type) return ({ expr }) => filled(`side.cast(${typeCode(type)})`, new Map([['side', expr]]));
  const isTyped = ({ constant }: Term) => typeof constant === 'string';
  if (pair.every(isDay) || (pair.some(isMoment) && pair.some(isTyped))) return instant;
  // A long number, such as a card's, has more digits than a float.
  const isWhole = (side: Term) => side.kind === 'integer' || (byEquality && side.kind === 'text' && !isTyped(side));
  if (pair.every(isWhole))
    return (side) =>
      py`${side.kind === 'text' ? py`${side.text}.str.strip_chars()` : side.expr}.cast(pl.Int128, strict=False)`;
  const read = pair.some((side) => isDay(side) || isLength(side)) ? numberIn : amountIn;
  return (side) => digits(side.kind === 'text' ? read(side, source) : asNumber(side));
}

/** A column with numbers among its text is all text here, so text beside a number or a date is read as one. */
export function comparable(
  range: Term,
  operator: string,
  value: Term,
  source: readonly Column[],
): { range: Node; value: Node } {
  if ([range, value].some(({ kind }) => kind === undefined || kind === 'nested' || kind === 'binary'))
    throw mismatch(operator, range, value);
  const spell = spellingOf([range, value], /^[=!]=$/.test(operator), source);
  return { range: spell(range, value), value: spell(value, range) };
}
