// How to compare the keys of two tables where their types differ.
import { isNumeric, type Column } from '../../model/column.ts';
import { timeZoneOf, type Kind } from '../../model/dtype.ts';
import type { KeyPair } from '../../model/steps/reshape.ts';
import { columnIn } from './columns.ts';
import { columnsNamed, incomplete } from './kind.ts';
import { col, quoted } from './spell.ts';
import { commonType, convertedCode } from './casts.ts';
import { finestUnit } from '../../model/wider.ts';
import { typeCode } from '../../model/python-text.ts';
import { typeInWords } from '../../model/problems/terms.ts';

export interface Comparison {
  /** Expressions. Left out, the column is compared as it is. */
  own?: string;
  other?: string;
  /** How differing types are compared, or why they cannot be. */
  note?: string;
  impossible?: boolean;
}

const has = (pair: Column[], ...kinds: Kind[]): boolean => pair.some(({ kind }) => kinds.includes(kind));

export const offersNumbers = (pair: Column[]): boolean => has(pair, 'text') && has(pair, 'integer');

function wayToCompare(
  pair: Column[],
  asNumbers: boolean,
): { code: (column: Column) => string; note?: string } | undefined {
  if (has(pair, 'text') && (has(pair, 'float', 'decimal') || (asNumbers && has(pair, 'integer')))) {
    const number = pair.find(({ kind }) => isNumeric(kind));
    // Read as a decimal, text with more places would be rounded into a match.
    const type = number?.kind === 'decimal' ? 'Float64' : (number?.dtype ?? 'Float64');
    const parsed = ({ name }: Column) => `${col(name)}.str.strip_chars().cast(${typeCode(type)}, strict=False)`;
    return {
      code: (column) => (column.dtype === 'String' ? parsed(column) : convertedCode(column, type)),
      note: 'The text is read as numbers, so “007” matches 7. Other text matches nothing.',
    };
  }
  if (has(pair, 'date') && has(pair, 'datetime')) {
    return {
      code: ({ name, kind }) => col(name) + (kind === 'datetime' ? '.dt.date()' : ''),
      note: 'One has times of day, which are left out of the comparison.',
    };
  }
  if (pair.every(({ kind }) => kind === 'datetime') && pair.filter(({ dtype }) => timeZoneOf(dtype)).length === 1) {
    const unit = `.dt.cast_time_unit(${quoted(finestUnit(...pair.map(({ dtype }) => dtype)))})`;
    return {
      code: (column) => `${col(column.name)}${timeZoneOf(column.dtype) ? '.dt.replace_time_zone(None)' : ''}${unit}`,
      note: 'Only one has a time zone, so they are compared as the clock shows them.',
    };
  }
  const type = commonType(pair);
  if (type === undefined) return undefined;
  const asText = type === 'String' && pair.some(({ kind }) => kind !== 'text' && kind !== 'null');
  const example = offersNumbers(pair) ? ', so “007” does not match 7' : '';
  return {
    code: (column) => convertedCode(column, type),
    note: asText ? `Their types differ, and they are compared as text${example}.` : undefined,
  };
}

/** With `loose`, text matches whatever its case and the spaces around it. */
export function compare(own: Column, other: Column, asNumbers: boolean, loose: boolean): Comparison {
  const pair = [own, other];
  // Polars widens whole numbers itself.
  if (pair.every(({ kind }) => kind === 'integer')) return {};
  const way = wayToCompare(pair, asNumbers);
  if (!way)
    return {
      impossible: true,
      note: `A key of ${typeInWords(own.dtype)} cannot be compared with one of ${typeInWords(other.dtype)}.`,
    };
  const tidy = loose && pair.every(({ kind }) => kind === 'text');
  const [ownCode, otherCode] = pair.map((column) => {
    const code = tidy ? `${convertedCode(column, 'String')}.str.strip_chars().str.to_lowercase()` : way.code(column);
    return code === col(column.name) ? undefined : code;
  });
  return { own: ownCode, other: otherCode, note: way.note };
}

export type ComparedKey = KeyPair & { by: Comparison };

/** Fifteen digits are not enough for a difference: as floats, 1000.10 - 1000 is 0.100000000000023. */
const ROUNDED_PLACES = 7;

/** The keys, with `rounded` on those that hold a computed float. */
export const withRounding = (keys: KeyPair[], own: Column[], others: Column[]): KeyPair[] =>
  keys.map(({ rounded: _rounded, ...key }) =>
    (columnIn(own, key.own).computed ?? columnIn(others, key.other).computed) ? { ...key, rounded: true } : key,
  );

export const compareKeys = (keys: KeyPair[], own: Column[], others: Column[], loose = false): ComparedKey[] =>
  keys.map((key) => {
    const pair = [columnIn(own, key.own), columnIn(others, key.other)] as const;
    const by = compare(...pair, key.as_numbers ?? false, loose);
    if (!key.rounded || by.impossible || !has([...pair], 'float')) return { ...key, by };
    const rounded = (side: 'own' | 'other') =>
      `${by[side] ?? col(key[side])}.round(${ROUNDED_PLACES}).round_sig_figs(15)`;
    const note = by.note ?? `One is computed, so they are compared to ${ROUNDED_PLACES} decimals.`;
    return { ...key, by: { own: rounded('own'), other: rounded('other'), note } };
  });

export const keyCode = (key: ComparedKey, side: 'own' | 'other'): string => key.by[side] ?? col(key[side]);

/** Refuses keys that are missing or cannot be compared. */
export function checkedKeys(pairs: KeyPair[], own: Column[], others: Column[], loose?: boolean): ComparedKey[] {
  const named = (columns: Column[], side: 'own' | 'other') =>
    columnsNamed(
      columns,
      pairs.map((pair) => pair[side]),
    );
  const keys = compareKeys(pairs, named(own, 'own'), named(others, 'other'), loose);
  const impossible = keys.find(({ by }) => by.impossible);
  if (impossible) throw incomplete(`${impossible.by.note} Choose other keys.`);
  return keys;
}
