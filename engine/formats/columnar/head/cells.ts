// Stored values as canonical text. engine/polars/text.ts does the same in Polars, and must agree cell for cell.
import type { Cell } from '../../../model/column.ts';
import { digitsOf, fieldsOf, itemOf, kindOf, secondDigitsOf, timeZoneOf, type DType } from '../../../model/dtype.ts';
import { secondsAhead } from '../../../model/zones.ts';
import { floatText, unitsText } from '../../types/number-text.ts';

/** Dates, times and decimals are counts of their units. A struct has its fields by position. */
export type Value = null | boolean | number | bigint | string | Uint8Array | Value[];

/** Thrown to give up a head whose cells might differ from Polars'. The first rows then wait for Polars. */
export const needsPolars = (): Error => new Error('Only the engine can read this.');

const SECOND = 10n ** 9n;
const DAY = 86_400n * SECOND;
/** Outside these years, Node's and Polars' tables of time zones may disagree. */
const [FIRST_ZONED_MS, LAST_ZONED_MS] = [Date.UTC(1973, 0), Date.UTC(2038, 0)];

const utf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
const twoDigits = (count: bigint | number): string => String(count).padStart(2, '0');

/** Reads a big-endian two's complement integer. */
export const integerOf = (bytes: Uint8Array): bigint =>
  BigInt.asIntN(bytes.length * 8, BigInt(`0x0${Buffer.from(bytes).toString('hex')}`));

function dateText(days: bigint): string {
  const text = new Date(Number(days) * 86_400_000).toISOString();
  if (!/^\d{4}-/.test(text)) throw needsPolars();
  return text.slice(0, 10);
}

function timeText(nanoseconds: bigint): string {
  if (nanoseconds < 0n || nanoseconds >= DAY) throw needsPolars();
  const seconds = nanoseconds / SECOND;
  const fraction = String(nanoseconds % SECOND)
    .padStart(9, '0')
    .replace(/(000)+$/, '');
  return (
    [seconds / 3600n, (seconds / 60n) % 60n, seconds % 60n].map(twoDigits).join(':') + (fraction && `.${fraction}`)
  );
}

function datetimeText(instant: bigint, zone?: string): string {
  const ms = Number(instant / 1_000_000n);
  if (zone && !/^(UTC|Etc\/GMT)/.test(zone) && !(ms >= FIRST_ZONED_MS && ms < LAST_ZONED_MS)) throw needsPolars();
  const ahead = zone ? secondsAhead(ms, zone) : 0;
  const local = instant + BigInt(ahead) * SECOND;
  const time = ((local % DAY) + DAY) % DAY;
  const minutes = Math.abs(ahead) / 60;
  const offset = `${ahead < 0 ? '-' : '+'}${twoDigits(Math.floor(minutes / 60))}:${twoDigits(minutes % 60)}`;
  return `${dateText((local - time) / DAY)} ${timeText(time)}${zone ? offset : ''}`;
}

function durationText(nanoseconds: bigint): string {
  if (nanoseconds === 0n) return 'PT0S';
  if (nanoseconds < 0n) return `-${durationText(-nanoseconds)}`;
  const part = (count: bigint, letter: string) => (count > 0n ? count + letter : '');
  const [minutes, rest] = [nanoseconds / (60n * SECOND), nanoseconds % (60n * SECOND)];
  const seconds = rest > 0n ? `${unitsText(rest, 9).replace(/\.?0*$/, '')}S` : '';
  const time = part((minutes / 60n) % 24n, 'H') + part(minutes % 60n, 'M') + seconds;
  return `P${part(nanoseconds / DAY, 'D')}${time && `T${time}`}`;
}

function jsonOf(value: Value | undefined, dtype: DType): string {
  const text = cellOf(value, dtype);
  if (text === null) return 'null';
  const kind = kindOf(dtype);
  const isBare = ['nested', 'integer', 'boolean'].includes(kind) || (kind === 'float' && Number.isFinite(value));
  return isBare ? text : JSON.stringify(text);
}

function nestedText(values: Value[], dtype: DType): string {
  const members = fieldsOf(dtype)?.map(
    (field, at) => `${JSON.stringify(field.name)}:${jsonOf(values[at], field.dtype)}`,
  );
  return members ? `{${members.join()}}` : `[${values.map((item) => jsonOf(item, itemOf(dtype) ?? 'Null')).join()}]`;
}

export function cellOf(value: Value | undefined, dtype: DType): Cell {
  if (value === undefined) throw needsPolars();
  if (value === null) return null;
  const count = () => BigInt(value as number | bigint);
  const nanoseconds = () => count() * 10n ** BigInt(9 - secondDigitsOf(dtype));
  switch (kindOf(dtype)) {
    case 'null':
      return null;
    case 'integer':
    case 'boolean':
      return String(value);
    case 'float':
      return floatText(Number(value), dtype === 'Float32' ? dtype : 'Float64');
    case 'decimal':
      return unitsText(count(), digitsOf(dtype)?.scale ?? 0);
    case 'text':
      return typeof value === 'string' ? value : utf8.decode(value as Uint8Array);
    case 'binary':
      return Buffer.from(value as Uint8Array).toString('base64');
    case 'date':
      return dateText(count());
    case 'time':
      return timeText(count());
    case 'datetime':
      return datetimeText(nanoseconds(), timeZoneOf(dtype));
    case 'duration':
      return durationText(nanoseconds());
    case 'nested':
      return nestedText(value as Value[], dtype);
  }
}
