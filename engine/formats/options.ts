// Checks read options against the formats that they apply to.
import type { ReadOptions } from '../model/read-options.ts';
import type { Format } from './format.ts';
import type { FormatInfo } from '../model/format-info.ts';
import { badOption, type Problem } from '../model/problem.ts';

type Option = keyof ReadOptions;

const IDLE_WHEN_OFF: Option[] = ['lines', 'skip_totals', 'skip_footer', 'skip_rows_after_header'];

/**
 * The options that are set. An empty list or `lines: false` does not count, nor does `remembered`, which suits any
 * format.
 */
const given = (options: ReadOptions): Option[] =>
  (Object.keys(options) as Option[]).filter((option) => {
    const value = option === 'remembered' ? undefined : options[option];
    return Array.isArray(value) ? value.length > 0 : value !== undefined && (value || !IDLE_WHEN_OFF.includes(option));
  });

/** Refuses an option that applies to none of a source's formats. */
export function refuseInapplicable(options: ReadOptions, formats: Format[]): void {
  const misfit = given(options).find((option) => !formats.some((format) => format.options.includes(option)));
  if (misfit) throw badOption(misfit, `does not apply to ${formats.map(({ noun }) => noun).join(' or ')}`);
}

export function refuseForLoneFile(options: ReadOptions, format: Format): void {
  refuseInapplicable(options, [format]);
  const hive = given(options).find((option) => option === 'hive_schema' || option === 'try_parse_hive_dates');
  if (hive) throw badOption(hive, 'applies to a single file only with hive_partitioning');
}

export const setsTypes = ({ schema, schema_overrides }: ReadOptions): boolean =>
  !!(schema?.length || schema_overrides?.length);

/** A notice for each per-column option that names a column which the table lacks. */
export const unusedOptions = (options: ReadOptions, hasColumn: (name: string) => boolean): Problem[] =>
  (['schema_overrides', 'null_values', 'read_as'] as const).flatMap((option) =>
    (options[option] ?? []).flatMap(({ column }): Problem[] =>
      column === undefined || hasColumn(column) ? [] : [{ kind: 'unused-option', option, column }],
    ),
  );

const keeping = (options: ReadOptions, keep: (option: Option) => boolean): ReadOptions =>
  Object.fromEntries(Object.entries(options).filter(([option]) => keep(option as Option)));

export const optionsFor = (format: FormatInfo, options: ReadOptions): ReadOptions =>
  keeping(options, (option) => option === 'remembered' || format.options.includes(option));

export const without = (options: ReadOptions, ...dropped: Option[]): ReadOptions =>
  keeping(options, (option) => !dropped.includes(option));

/**
 * Refuses `sheet` for formats without sheets, unless it is the file's own name: such a file counts as one sheet of that
 * name.
 */
export function refuseSheet(sheet: string | undefined, formats: Format[], name?: string): void {
  if (sheet !== undefined && sheet !== name && !formats.some(({ hasSheets }) => hasSheets))
    throw badOption('sheet', 'applies to workbooks only');
}
