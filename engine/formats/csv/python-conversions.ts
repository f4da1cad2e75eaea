// The columns of a CSV that Polars' reader would not convert as we do are read as text, and converted by expressions.
import { kindOf, sameType, type DType } from '../../model/dtype.ts';
import type { ReadOptions } from '../../model/read-options.ts';
import { withTable } from './read/table.ts';
import { unpack, type Unpacked } from './read/unpack.ts';
import { readerOptions } from '../shaping.ts';
import { UNGUARDING } from '../types/guarded.ts';
import { PADDING, type Reading } from '../types/reading.ts';
import { withBytes } from '../../store/with-bytes.ts';
import { quoteText } from '../../model/quote-text.ts';
import { listOf, typeCode } from '../../model/python-text.ts';
import { TRUE_WORDS } from '../../model/notation/booleans.ts';
import { monthRewrites } from '../../model/notation/months.ts';
import { amountMethods, formatsCode, rewriting } from '../../model/notation/python.ts';

export interface FileColumns {
  names: string[];
  /** Some column's name differs from its cell in the header. */
  renamed: boolean;
  linesAbove: number;
  padded: boolean;
  packed: Unpacked['packed'];
}

/** A long row adds columns, so the names are taken from more than the header. */
const SAMPLE_BATCHES = 20;

/** A file's own columns, before any are chosen. */
export const fileColumns = (path: string, options: ReadOptions): Promise<FileColumns> =>
  withBytes(path, path, async (bytes) =>
    withTable(await unpack(bytes), readerOptions(options), undefined, async (text) => {
      for (let batches = 0, rows; batches < SAMPLE_BATCHES && (rows = await text.next()); batches++) {
        for (const row of rows) text.typing.seeRow(row);
      }
      const { names } = text.findings();
      // Python Polars leaves a doubled quote in a header doubled.
      const differs = (name: string, at: number) =>
        name !== (text.layout.header?.[at] ?? `column_${at + 1}`) || name.includes('"');
      const { packed } = await unpack(bytes);
      const linesAbove = (text.body.firstLine ?? 2) - 1;
      return { names, renamed: names.some(differs), linesAbove, padded: text.text.dialect.padded, packed };
    }),
  );

/**
 * One reading that serves a column of every file, if there is one. The files may differ in their null markers and their
 * padding.
 */
export function commonReading(readings: readonly Reading[], dtype: DType): Reading | undefined {
  const spelling = ({ swaps = [], amounts, formats = [] }: Reading) => JSON.stringify([swaps, amounts, formats]);
  const main = readings.find((reading) => sameType(reading.type, dtype));
  if (!main || readings.some((reading) => spelling(reading) !== spelling(main))) return undefined;
  const nulls = [...new Set(readings.flatMap(({ nulls }) => nulls))];
  const [padded, guarded] = [readings.some(({ padded }) => padded), readings.some(({ guarded }) => guarded)];
  return { ...main, nulls, padded, guarded, months: readings.flatMap(({ months = [] }) => months) };
}

const ISO = /^(%Y-%m-%d( %H:%M:%S(%\.f)?)?|%H:%M:%S)$/;

function parsed(
  cells: string,
  { type, swaps = [], amounts, formats, months }: Reading,
  dtype: string,
  strict: boolean,
): string {
  const casting = `.cast(${dtype}${strict ? '' : ', strict=False'})`;
  if (type === 'Boolean') return `${cells}.str.to_lowercase().is_in(${listOf([...TRUE_WORDS])})`;
  if (amounts) return `${cells}${amountMethods(amounts)}${casting}`;
  if (formats?.length) return formatsCode(cells + rewriting(monthRewrites(months)), dtype, formats, strict);
  const plain = swaps
    .map(([from, to]) => `.str.replace_all(${quoteText(from)}, ${quoteText(to)}, literal=True)`)
    .join('');
  return `${cells}${plain}${dtype === 'pl.String' ? '' : casting}`;
}

/** Whether Polars' reader gives a column's values when it is told only the type. */
export function needsOnlyType(
  { type, nulls, guarded, padded, swaps = [], amounts, formats = [] }: Reading,
  options: ReadOptions,
) {
  const isGiven = (marker: string) =>
    options.null_values?.some(({ column, value }) => column === undefined && value === marker);
  const isFloat = kindOf(type) === 'float' || kindOf(type) === 'decimal';
  const plainDigits = isFloat && options.decimal_comma ? swaps.join() === ',,.' : swaps.length === 0;
  const plainNulls = nulls.every(
    (marker) => isGiven(marker) || (marker === '' && (isFloat || kindOf(type) === 'integer')),
  );
  return plainNulls && plainDigits && !guarded && !padded && !amounts && formats.every((format) => ISO.test(format));
}

/** The values of `cells`, which are text. Unless `strict`, a misfit is null. */
export function conversionOf(cells: string, dtype: DType, reading: Reading, strict = true): string {
  const { nulls, guarded, padded, neverMissing } = reading;
  const filled = neverMissing && dtype === 'String' ? `${cells}.fill_null("")` : cells;
  const nulling = nulls.length > 0 ? `.replace(${listOf(nulls)}, None)` : '';
  const present = filled + nulling + rewriting(guarded ? [UNGUARDING] : []);
  return parsed(
    padded ? `${present}.str.strip_chars(${quoteText(PADDING)})` : present,
    reading,
    typeCode(dtype),
    strict,
  );
}
