// What a format's `python` is given and gives, and the pieces that several formats print.
import { selectorOf } from '../model/column.ts';
import type { Field } from '../model/dtype.ts';
import { called, dictOf, typeCode } from '../model/python-text.ts';
import { quoteText } from '../model/quote-text.ts';
import type { ReadOptions } from '../model/read-options.ts';
import type { Source } from '../model/recipe.ts';
import type { Table } from './table.ts';

export interface PythonSource {
  /** The file to learn from. */
  first: string;
  /** Python for the file to read. */
  path: string;
  glob?: 'False';
  storage_options?: string;
  source: Source;
  table: Table;
  /** The columns that come from the file. */
  fields: Field[];
  /** The sheet that is read, in a format that has sheets. */
  sheet?: string;
}

export interface PythonCode {
  /** The reader, then its methods. */
  links: string[];
  /** Matches those of the table's `unlikePython` that the links make up for. */
  settled?: RegExp;
  /** Further reasons why Python's table may differ. */
  unlike?: string[];
  /** The reader takes no `storage_options`. */
  isLocal?: boolean;
}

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
export function picks({ columns, new_columns }: ReadOptions, fields: readonly Field[]): string[] {
  if (!columns?.length && !new_columns) return [];
  const pick = ({ name }: Field, at: number) => {
    const from = columns?.[at] ?? at;
    const byPlace = typeof from === 'number' ? from : (new_columns?.indexOf(from) ?? -1);
    const code = byPlace >= 0 ? `pl.nth(${byPlace})` : columnCode(String(from));
    return from === name && byPlace < 0 ? code : `${code}.alias(${quoteText(name)})`;
  };
  return [called('.select', fields.map(pick))];
}

export function casts({ schema = [], schema_overrides = [] }: ReadOptions, fields: readonly Field[]): string[] {
  const types = typesOf(
    fields.filter(({ name }) => [...schema, ...schema_overrides].some(({ column }) => column === name)),
  );
  return types ? [called('.cast', [types])] : [];
}
