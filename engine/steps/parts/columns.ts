// Columns by name, and their names as code.
import { isPattern, columnOf, type Column } from '../../model/column.ts';
import { exactName, freshName, listOf, quoted } from './spell.ts';

/** For an argument that takes one item or a list. */
export const oneOrList = (items: string[]): string => (items.length === 1 ? items.join() : listOf(items));

export const namesOf = (items: { name: string }[]): string[] => items.map(({ name }) => name);

export const exactNames = (columns: Column[]): string[] => namesOf(columns).map(exactName);

export const namesCode = (names: string[]): string => oneOrList(names.map(exactName));

/** Temporary names for keys such as `^a$`, which a join or a pivot would take for patterns. */
export const plainAliases = (keys: string[], taken: string[]): Map<string, string> =>
  new Map([...new Set(keys)].filter(isPattern).map((name, at) => [name, freshName(`key${at + 1}`, taken)]));

export type Renamed = [from: string, to: string];

export const renaming = (pairs: Renamed[]): string =>
  pairs.length > 0 ? `.rename({${pairs.map((pair) => pair.map(quoted).join(': ')).join(', ')}}, strict=False)` : '';

/** For a dialog's fields, in which a column that has gone counts as text. */
export const columnIn = (columns: Column[], name: string): Column =>
  columns.find((column) => column.name === name) ?? columnOf({ name, dtype: 'String' });

export const looksLikeId = (name: string): boolean =>
  /(^|[\W_])(id|key|code|no|nr|number|sku|e-?mail)$/i.test(name.replace(/([a-z])([A-Z])/g, '$1 $2'));

/** A name without its case, spaces and punctuation. */
export const looseName = (name: string): string => name.toLowerCase().replace(/[\s\p{P}]+/gu, '') || name;
