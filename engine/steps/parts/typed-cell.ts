// What a user types into a field, as a cell of some column.
import type { Column } from '../../model/column.ts';
import { timeZoneOf, type Kind, type DType } from '../../model/dtype.ts';

const HINTS: Partial<Record<Kind, string>> = {
  integer: 'A whole number',
  float: 'A number, as 12.5',
  decimal: 'A number, as 12.50',
  boolean: 'true or false',
  date: 'YYYY-MM-DD',
  time: 'HH:MM:SS',
  datetime: 'YYYY-MM-DD HH:MM:SS',
  duration: 'HH:MM:SS, or as P2DT3H',
  nested: 'JSON',
  binary: 'Base64',
};

export const hintFor = (kind: Kind): string => HINTS[kind] ?? 'Text';

const padded = (part = '0'): string => part.padStart(2, '0');

function numberOf(text: string, kind: Kind): string | undefined {
  const [, sign, whole = '', fraction, power = ''] = /^([-+]?)(\d*)(?:\.(\d*))?(e[-+]?\d+)?$/i.exec(text) ?? [];
  if (!whole && !fraction) return undefined;
  if ((kind !== 'float' && power) || (kind === 'integer' && /[1-9]/.test(fraction ?? ''))) return undefined;
  return `${sign === '-' ? '-' : ''}${BigInt(whole)}${fraction && kind !== 'integer' ? `.${fraction}` : ''}${power}`;
}

function dateOf(text: string): string | undefined {
  const [, year, month, day] = /^(\d{4})[-/](\d\d?)[-/](\d\d?)$/.exec(text) ?? [];
  const date = `${year}-${padded(month)}-${padded(day)}`;
  return new Date(date).toJSON()?.startsWith(date) ? date : undefined;
}

function timeOf(text: string): string | undefined {
  const [, hour, minute, second, fraction = ''] = /^(\d\d?):([0-5]\d)(?::([0-5]\d)(\.\d{1,9})?)?$/.exec(text) ?? [];
  return Number(hour) < 24 ? `${padded(hour)}:${minute}:${padded(second)}${fraction}` : undefined;
}

function datetimeOf(text: string, dtype: DType): string | undefined {
  const [, day = '', clock = '0:00', offset = ''] = /^(\S+?)(?:[ T]([\d:.]+)([-+]\d\d:\d\d)?)?$/.exec(text) ?? [];
  const [date, time] = [dateOf(day), timeOf(clock)];
  return date && time && !(offset && !timeZoneOf(dtype)) ? `${date} ${time}${offset}` : undefined;
}

function durationOf(text: string): string | undefined {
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
export function cellOf(typed: string, { kind, dtype }: Column): string | undefined {
  const text = typed.trim();
  switch (kind) {
    case 'text':
    case 'null':
      return typed;
    case 'float':
      return ['NaN', 'inf', '-inf'].find((word) => word.toLowerCase() === text.toLowerCase()) ?? numberOf(text, kind);
    case 'integer':
    case 'decimal':
      return numberOf(text, kind);
    case 'boolean':
      return /^(true|false)$/i.test(text) ? text.toLowerCase() : undefined;
    case 'date':
      return dateOf(text);
    case 'time':
      return timeOf(text);
    case 'datetime':
      return datetimeOf(text, dtype);
    case 'duration':
      return durationOf(text);
    case 'nested':
      return accepted(text, JSON.parse);
    case 'binary':
      return accepted(text, atob);
  }
}
