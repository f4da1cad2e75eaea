// What a format's `python` is given and gives, and the pieces that several formats print.
import { selectorOf } from '../model/column.ts';
import type { Field } from '../model/dtype.ts';
import { ProblemError } from '../model/problem.ts';
import { called, dictOf, typeCode } from '../model/python-text.ts';
import { quoteText } from '../model/quote-text.ts';
import type { ReadOptions } from '../model/read-options.ts';
import type { Source } from '../model/recipe.ts';
import type { Table } from './table.ts';

export interface PythonSource {
  /** The file to learn from, on this machine. */
  first: string;
  source: Source;
  table: Table;
  /** The columns that come from the file. */
  fields: Field[];
}

/** Python for a reader's arguments that say where its file is. */
export interface PythonPlace {
  path: string;
  glob?: 'False';
  storage_options?: string;
}

/** Gives the Python for a reader's call, followed by each method that is chained to it. */
export type PythonReader = (place: PythonPlace) => string[];

export interface PythonCode {
  /** Candidates, the tidiest first. Each is tried out, and the first that gives the table is printed. */
  readers: PythonReader[];
  /**
   * There is only one reader, which cannot be tried here. It is built from this file's cells so as to give the same
   * table.
   */
  isFitted?: boolean;
  /** The URLs that the readers accept. Left out, they accept all. */
  urls?: RegExp | 'none';
}

export const noPython = (file: string, reasons: string[]): ProblemError =>
  new ProblemError({ kind: 'no-python-reader', file, reasons });

export const columnCode = (name: string): string => `pl.col(${quoteText(selectorOf(name))})`;

/** Python for an option, unless it has its default. */
export function given(value: string | number | boolean | null | undefined, usual?: typeof value): string | undefined {
  if (value === undefined || value === usual) return undefined;
  if (typeof value === 'boolean') return value ? 'True' : 'False';
  return typeof value === 'string' ? quoteText(value) : String(value ?? 'None');
}

export const typesOf = (fields: readonly Field[]) =>
  fields.length > 0 ? dictOf(fields.map(({ name, dtype }) => [name, typeCode(dtype)])) : undefined;

/** Chooses and renames columns by their place, for the readers that cannot. */
export const picked = ({ columns, new_columns }: ReadOptions, fields: readonly Field[]): string[] =>
  fields.map(({ name }, at) => {
    const from = columns?.[at] ?? at;
    const byPlace = typeof from === 'number' ? from : (new_columns?.indexOf(from) ?? -1);
    const code = byPlace >= 0 ? `pl.nth(${byPlace})` : columnCode(String(from));
    return from === name && byPlace < 0 ? code : `${code}.alias(${quoteText(name)})`;
  });

export const picks = (options: ReadOptions, fields: readonly Field[]): string[] =>
  options.columns?.length || options.new_columns ? [called('.select', picked(options, fields))] : [];

export function casts({ schema = [], schema_overrides = [] }: ReadOptions, fields: readonly Field[]): string[] {
  const types = typesOf(
    fields.filter(({ name }) => [...schema, ...schema_overrides].some(({ column }) => column === name)),
  );
  return types ? [called('.cast', [types])] : [];
}
