// Compares a column of this file with what the recipe remembers of it.
import { datetime, kindOf, timeZoneOf, typeName, type DType } from '../../model/dtype.ts';
import type { Problem } from '../../model/problem.ts';
import { excerpt, readAs, widened } from './advice.ts';
import type { Misfit } from './candidate.ts';
import type { ColumnOptions } from './guess.ts';
import { OPPOSITE, sidesOf } from './notations.ts';
import { typeOfName, type Reading } from './reading.ts';
import type { Side } from './settle.ts';

export interface Found {
  reading: Reading;
  notices: Problem[];
  /** Its cells are all missing, or are markers for that. */
  isEmpty: boolean;
  /** It has a whole number that a float would round. */
  hasLong?: boolean;
  /** The value that made it text. */
  misfit?: Misfit;
}

/** `Datetime` for `Datetime(time_unit='us', time_zone=None)`. */
const shortName = (type: string): string => type.replace(/\(.*/s, '');

const familyOf = (type: string): string =>
  /^(U?Int|Float|Decimal)/.test(type) ? 'number' : /^(Categorical|Enum)/.test(type) ? 'String' : shortName(type);

/** A notice if a column's type differs from the one that the steps were made for. All numeric types count as one. */
export function typeChange(column: string, was: string | undefined, now: DType, misfit?: Misfit): Problem | undefined {
  const type = typeName(now);
  if (was === undefined || familyOf(was) === familyOf(type)) return undefined;
  const value = misfit && excerpt(misfit.value);
  return { kind: 'other-type', column, was: shortName(was), type: shortName(type), ...misfit, value };
}

/** A notice if a column's decimal mark or date order is the opposite of the remembered one, unless the user chose it. */
export function notationChange(
  column: string,
  { remembered, as, mark }: ColumnOptions,
  side: Side | undefined,
): Problem[] {
  if (!side || [...as, ...sidesOf({ mark })].includes(side)) return [];
  const was = OPPOSITE[side];
  return sidesOf(remembered).includes(was) ? [{ kind: 'other-notation', column, was, taken: side }] : [];
}

/** The remembered type, if it holds every value of this one: whole numbers may be floats, and dates datetimes. */
function widerType({ reading: { type }, hasLong }: Found, was: DType | undefined): DType | undefined {
  if (type === 'Int64' && was === 'Float64' && !hasLong) return was;
  if (type !== 'Date' || !was || kindOf(was) !== 'datetime' || timeZoneOf(was)) return undefined;
  // Nanoseconds do not reach every date.
  return typeName(was) === typeName(datetime('ns')) ? datetime('us') : was;
}

/** `was` is the remembered type. `markers` are the cells that mean null unless the column is text. */
export function recalled(
  column: string,
  was: string | undefined,
  found: Found,
  nulls: { given: string[]; markers: Iterable<string> },
): Pick<Found, 'reading' | 'notices'> {
  const { reading, notices, isEmpty, misfit } = found;
  if (was === undefined) return found;
  const type = typeOfName(was);
  if (was === 'String') {
    if (kindOf(reading.type) === 'text') return found;
    const now = typeName(reading.type);
    const fixes = [readAs(column, now)];
    return { reading: { type: 'String', nulls: nulls.given }, notices: [{ kind: 'kept-as-text', column, fixes }] };
  }
  if (isEmpty) {
    if (!type || kindOf(type) === 'text') return found;
    const formats = /date|time/.test(kindOf(type)) ? [] : undefined;
    return { reading: { type, nulls: [...nulls.given, ...nulls.markers], ...(formats && { formats }) }, notices };
  }
  const wider = widerType(found, type);
  if (wider) return { reading: { ...reading, type: wider }, notices };
  const change = typeChange(column, was, reading.type, misfit);
  if (!change) return found;
  // It names the same cell as the reader's own notice would, and has the same fixes.
  const fixes = misfit && widened(column, misfit).fixes;
  return { reading, notices: [{ ...change, fixes }, ...notices.filter(({ kind }) => kind !== 'widened-column')] };
}
