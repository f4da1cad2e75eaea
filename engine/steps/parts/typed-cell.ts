// What a user types into a field, as a cell of some column.
import type { Column } from '../../model/column.ts';
import { timeZoneOf, type Kind } from '../../model/dtype.ts';
import { parseExact, spellExact, trimmed } from '../../model/exact.ts';
import { FALSE_WORDS, TRUE_WORDS } from '../../model/notation/booleans.ts';
import { momentBy } from '../../model/notation/moments.ts';
import { isInfinity, parseAmount, plainOf, type Numeral } from '../../model/notation/numbers.ts';

const HINTS: Partial<Record<Kind, string>> = {
  integer: 'A whole number',
  float: 'A number, as 12.5',
  decimal: 'A number, as 12.50',
  boolean: 'true or false',
  date: 'YYYY-MM-DD',
  time: 'HH:MM:SS',
  datetime: 'YYYY-MM-DD HH:MM:SS',
  duration: 'HH:MM:SS, or as 3 days',
  nested: 'JSON',
  binary: 'Base64',
};

export const hintFor = (kind: Kind): string => HINTS[kind] ?? 'Text';

/** In a file of decimal commas, `1.500` is 1500 as the file writes it and 1.5 as the grid does. This says how to type each. */
export function eitherWay(typed: string, { kind, notation }: Column): string | undefined {
  if (notation?.mark !== ',' || (kind !== 'float' && kind !== 'decimal')) return undefined;
  const [point, own] = [parseAmount(typed.trim(), '.'), parseAmount(typed.trim(), ',')];
  if (!point || point.unit || !own?.groups.includes('.')) return undefined;
  return `${plainOf(own)} or ${plainOf(point).replace('.', ',')}`;
}

/** A point that cannot be a thousands separator is a decimal point in any file, as it is in the grid. */
function numberOf(text: string, column: Column): string | undefined {
  if (eitherWay(text, column)) return undefined;
  const { kind, notation } = column;
  const spelt = (numeral: Numeral | undefined): string | undefined => {
    const exact = numeral && parseExact(plainOf(numeral));
    if (!exact || (kind === 'integer' && trimmed(exact).scale > 0)) return undefined;
    if (kind === 'float' && !text.includes('%')) return plainOf({ ...numeral, whole: String(BigInt(numeral.whole)) });
    return spellExact(kind === 'integer' ? trimmed(exact) : exact);
  };
  const [point, own] = [parseAmount(text, '.'), parseAmount(text, notation?.mark ?? '.')];
  const isAsShown = point && !point.groups && !point.unit && !own?.groups;
  return spelt(isAsShown ? point : (own ?? (point?.groups ? undefined : point)));
}

function momentOf(text: string, { kind, dtype, notation }: Column): string | undefined {
  const moment = momentBy(text, notation?.order);
  if (!moment || (kind === 'time') === !!moment.date) return undefined;
  if (kind === 'date') return moment.time ? undefined : moment.date;
  const time = (moment.time || '00:00:00') + (moment.fraction && `.${moment.fraction}`);
  if (kind === 'time') return time;
  if (moment.zone && !timeZoneOf(dtype)) return undefined;
  const [, hours = '+00', minutes = '00'] = /^([-+]\d\d):?(\d\d)?$/.exec(moment.zone) ?? [];
  return `${moment.date} ${time}${moment.zone && `${hours}:${minutes}`}`;
}

function durationOf(text: string): string | undefined {
  const [, minus, days, clock = '0:00'] = /^(-?)(\d+) ?days?(?: (\d\S+))?$/i.exec(text) ?? [];
  if (days) return clock.includes(':') ? durationOf(clock)?.replace('P', `${minus}P${days}D`) : undefined;
  const [, sign, hours, minutes, seconds = '0'] = /^(-?)(\d+):(\d\d)(?::(\d\d(?:\.\d{1,9})?))?$/.exec(text) ?? [];
  if (hours) return `${sign}PT${hours}H${minutes}M${seconds}S`;
  return /^-?P(?=.)(\d+D)?(T(?=.)(\d+H)?(\d+M)?(\d+(\.\d{1,9})?S)?)?$/i.test(text) ? text.toUpperCase() : undefined;
}

function accepted(text: string, read: (text: string) => unknown): string | undefined {
  try {
    read(text);
    return text;
  } catch {
    return undefined;
  }
}

/** Text that `literal` can spell, or undefined where what was typed is no value of the column's type. */
export function cellOf(typed: string, column: Column): string | undefined {
  const text = typed.trim();
  switch (column.kind) {
    case 'text':
    case 'null':
      return typed;
    case 'float':
      if (isInfinity(text)) return text.startsWith('-') ? '-inf' : 'inf';
      return text.toLowerCase() === 'nan' ? 'NaN' : numberOf(text, column);
    case 'integer':
    case 'decimal':
      return numberOf(text, column);
    case 'boolean': {
      const word = text.toLowerCase();
      return TRUE_WORDS.includes(word) ? 'true' : FALSE_WORDS.includes(word) ? 'false' : undefined;
    }
    case 'date':
    case 'time':
    case 'datetime':
      return momentOf(text, column);
    case 'duration':
      return durationOf(text);
    case 'nested':
      return accepted(text, JSON.parse);
    case 'binary':
      return accepted(text, atob);
  }
}
