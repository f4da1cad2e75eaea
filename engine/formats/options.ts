// Holds read options against the formats that they apply to.
import type { Format } from '../model/head.ts';
import { APPLIES, JSONS } from '../model/option-formats.ts';
import { ProblemError } from '../model/problem.ts';
import type { ReadOptions } from '../model/read-options.ts';

type Option = keyof ReadOptions;

const NAMES: Record<Format, string> = {
  csv: 'a text file',
  xlsx: 'a workbook',
  parquet: 'Parquet',
  arrow: 'Arrow',
  ndjson: 'NDJSON',
  json: 'JSON',
};

export const badOption = (option: string, reason: string): ProblemError =>
  new ProblemError({ kind: 'bad-option', option, reason });

/** An empty list, like `lines: false`, asks for nothing. */
const given = (options: ReadOptions): Option[] =>
  (Object.keys(options) as Option[]).filter((option) => {
    const value = options[option];
    return Array.isArray(value) ? value.length > 0 : value !== undefined && (option !== 'lines' || value);
  });

/** Refuses an option that applies to none of a source's formats. */
export function refuseMisfits(options: ReadOptions, formats: Format[]): void {
  const misfit = given(options).find((option) => !formats.some((format) => APPLIES[option].includes(format)));
  if (misfit) throw badOption(misfit, `does not apply to ${formats.map((format) => NAMES[format]).join(' or ')}`);
}

export function refuseForLoneFile(options: ReadOptions, format: Format): void {
  refuseMisfits(options, [format]);
  const hive = given(options).find((option) => option === 'hive_schema' || option === 'try_parse_hive_dates');
  if (hive) throw badOption(hive, 'applies to a single file only with hive_partitioning');
}

const keeping = (options: ReadOptions, keep: (option: Option) => boolean): ReadOptions =>
  Object.fromEntries(Object.entries(options).filter(([option]) => keep(option as Option)));

export const optionsFor = (format: Format, options: ReadOptions): ReadOptions =>
  keeping(options, (option) => APPLIES[option].includes(format));

export const without = (options: ReadOptions, ...dropped: Option[]): ReadOptions =>
  keeping(options, (option) => !dropped.includes(option));

/** `lines` asks for the lines of any text, JSON included. */
export const formatUnder = (format: Format, { lines }: ReadOptions): Format =>
  lines && JSONS.includes(format) ? 'csv' : format;

/** A file of another format is one sheet, which has the file's name. */
export function refuseSheet(sheet: string | undefined, formats: Format[], name?: string): void {
  if (sheet !== undefined && sheet !== name && !formats.includes('xlsx'))
    throw badOption('sheet', 'applies to workbooks only');
}
