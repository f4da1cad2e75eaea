// The app speaks as a spreadsheet does, and the CLI as Polars does. A sentence takes the words that differ from here.
import { typeName, type DType } from '../dtype.ts';

export interface Terms {
  blank: string;
  blanks: string;
  /** What a column of a type holds. The type has its name in Python Polars. */
  values(type: string): string;
  /** One such value. */
  value(type: string): string;
}

const TYPES: [name: RegExp, one: string, many: string][] = [
  [/^(String|Utf8|str$)/, 'text', 'text'],
  [/^(Categorical|Enum)/, 'a category', 'categories'],
  [/^Int(8|16)$/, 'a small whole number', 'small whole numbers'],
  [/^UInt/, 'a whole number without a sign', 'whole numbers without a sign'],
  [/^Int\d/, 'a whole number', 'whole numbers'],
  [/^Float/, 'a number', 'numbers with decimals'],
  [/^Decimal/, 'an exact decimal', 'exact decimals'],
  [/^Boolean/, 'true or false', 'true or false'],
  [/^Datetime/, 'a date with a time', 'dates with times'],
  [/^Date$/, 'a date', 'dates'],
  [/^Time$/, 'a time of day', 'times of day'],
  [/^Duration/, 'a duration', 'durations'],
  [/^(List|Array)/, 'a list', 'lists'],
  [/^Struct/, 'a group of fields', 'groups of fields'],
  [/^Binary/, 'bytes', 'bytes'],
  [/^Null$/, 'a blank', 'blanks'],
];

/** How a list of values names these two. */
export const BLANK = '(blank)';
export const EMPTY_TEXT = '(empty text)';

const entryOf = (type: string) => TYPES.find(([name]) => name.test(type));

export const PLAIN: Terms = {
  blank: 'blank',
  blanks: 'blanks',
  values: (type) => entryOf(type)?.[2] ?? type,
  value: (type) => entryOf(type)?.[1] ?? type,
};

export const POLARS: Terms = { blank: 'null', blanks: 'nulls', values: (type) => type, value: (type) => type };

/** What a column holds, such as `whole numbers`. */
export const typeInWords = (dtype: DType): string => PLAIN.values(typeName(dtype));

/** For a tooltip: `whole numbers (Int64)`. */
export const typeInBoth = (dtype: DType): string => `${typeInWords(dtype)} (${typeName(dtype)})`;
