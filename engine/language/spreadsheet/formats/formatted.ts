// Excel's TEXT. numfmt reads the format. Polars writes the everyday ones, which is quicker and can be printed as
// Python, and numfmt writes all others.
import { isValidFormat } from 'numfmt';
import type { Column } from '../../../model/column.ts';
import { raised } from '../../faults.ts';
import type { Node } from '../../syntax/tree.ts';
import { inDays, isDay, isLength, isMoment, withClock } from '../../terms/dates.ts';
import { py } from '../../terms/python.ts';
import type { Term } from '../../terms/term.ts';
import { numberIn } from '../numbers-in-text.ts';
import { serialOf } from '../serials.ts';
import { momentText } from './dates.ts';
import { numberText } from './numbers.ts';
import { numfmtCall } from './numfmt-call.ts';
import { sectionsOf } from './sections.ts';

const byNumfmt = (value: Node, format: Term): Node =>
  py`${{ ...py`name`, is: 'name', name: numfmtCall.name }}(${value}, ${format.text})`;

export function formatted(value: Term, format: Term, source: readonly Column[]): Node {
  const pattern = format.constant;
  if (typeof pattern === 'string' && !isValidFormat(pattern))
    throw raised(
      'ValueError',
      `“${pattern}” is not one of Excel’s formats. Put plain text in it between double quotes.`,
    );
  if (value.kind === 'boolean') return value.text;
  if (value.kind === 'text')
    return py`pl.coalesce(${[numberIn(value, source).node, value.text].map((cell) => byNumfmt(cell, format))})`;
  if (!value.isNumber && !isDay(value) && !isLength(value)) throw value.misfit('a number, a date or a time');
  const number = isDay(value) ? serialOf(value) : inDays(value);
  const sections = typeof pattern === 'string' ? sectionsOf(pattern) : undefined;
  const native = sections && ((isMoment(value) && momentText(value, sections)) || numberText(number, sections));
  if (native) return native;
  const moment = py`${withClock(value)}.dt.replace_time_zone(None).dt.cast_time_unit("ms")`;
  return byNumfmt(isDay(value) ? moment : number.float, format);
}
