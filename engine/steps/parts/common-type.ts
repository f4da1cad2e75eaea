// One type for columns that are to become one. Types are spelt as Polars prints them.
import { isNumeric, type Column, type Kind } from '../../model/column.ts';
import { col, pythonType } from './spell.ts';

export const TEXT = 'String';

/** A column, and the type that it is to have. */
export interface Cast {
  column: Column;
  type: string;
}

const UNITS = ['ms', 'us', 'ns'];

export const zoneOf = ({ type }: Column): string | undefined => /time_zone='(.*)'/.exec(type)?.[1];
const bitsOf = ({ type }: Column): number => Number(/\d+/.exec(type)?.[0]);
const isUnsigned = ({ type }: Column): boolean => type.startsWith('U');
const scaleOf = ({ type }: Column): number => Number(/scale=(\d+)/.exec(type)?.[1] ?? 0);
const unitOf = ({ type }: Column): number => UNITS.indexOf(/time_unit='(\w+)'/.exec(type)?.[1] ?? 'ms');

export const finestUnit = (columns: Column[]): string => UNITS[Math.max(...columns.map(unitOf))] ?? 'us';

function commonNumber(columns: Column[]): string {
  if (columns.some(({ kind }) => kind === 'float')) return 'Float64';
  if (columns.some(({ kind }) => kind === 'decimal'))
    return `Decimal(precision=38, scale=${Math.max(...columns.map(scaleOf))})`;
  if (columns.every(isUnsigned)) return `UInt${Math.max(...columns.map(bitsOf))}`;
  const bits = Math.max(...columns.map((column) => bitsOf(column) * (isUnsigned(column) ? 2 : 1)));
  return bits > 128 ? TEXT : `Int${bits}`;
}

function commonMoment(columns: Column[]): string {
  const [zone, ...others] = new Set(columns.map(zoneOf));
  // A time without a zone is no instant, and giving it one would be a guess.
  if (others.length > 0 && [zone, ...others].includes(undefined)) return TEXT;
  return `Datetime(time_unit='${finestUnit(columns)}', time_zone=${zone ? `'${others.length > 0 ? 'UTC' : zone}'` : 'None'})`;
}

/** The narrowest type for them all, if there is one. Whether their values survive it is for `lossCode` to tell. */
export function commonType(all: Column[]): string | undefined {
  const columns = all.filter(({ kind }) => kind !== 'null');
  const [first = 'Null', ...others] = new Set(columns.map(({ type }) => type));
  const are = (...kinds: Kind[]) => columns.every(({ kind }) => kinds.includes(kind));
  // Two enums print alike, whatever their choices.
  if (others.length === 0) return first === 'Enum' && columns.length > 1 ? TEXT : first;
  if (columns.some(({ kind }) => kind === 'nested' || kind === 'binary')) return undefined;
  if (columns.every(({ kind }) => isNumeric(kind))) return commonNumber(columns);
  if (are('date', 'datetime')) return commonMoment(columns);
  return are('duration') ? `Duration(time_unit='${finestUnit(columns)}')` : TEXT;
}

export function convertedCode(column: Column, type: string): string {
  const cells = col(column.name);
  if (column.type === type) return cells;
  return type === TEXT && column.kind === 'duration' ? `${cells}.dt.to_string()` : `${cells}.cast(${pythonType(type)})`;
}

/** Whether any value would come back changed from a common type. Undefined where none can. */
export function lossCode(column: Column, type: string): string | undefined {
  const { name, kind } = column;
  const isNarrow = kind === 'float' || (kind === 'integer' && bitsOf(column) <= 32);
  if (column.type === type || kind === 'null' || /^(String|U?Int)/.test(type)) return undefined;
  if (type === 'Float64' && isNarrow) return undefined;
  const back = [type, column.type].map((to) => `.cast(${pythonType(to)}, strict=False)`).join('');
  return `${col(name)}${back}.ne_missing(${col(name)}).any()`;
}

/** Without its settings, unless only they tell it from the `others`. */
export function typeInShort(type: string, others: string[]): string {
  const short = (type: string) => type.replace(/\(.*/s, '');
  const needsMore = others.some((other) => other !== type && short(other) === short(type));
  return needsMore ? type.replace(/\w+=|'|, time_zone=None/g, '') : short(type);
}
