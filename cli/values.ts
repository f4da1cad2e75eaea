// The spellings of flags' values. A message here follows the flag's name.
import { UsageError } from './flags.ts';

export const text = (value: string): string => value;

export function count(value: string): number {
  if (!/^\d{1,15}$/.test(value)) throw new UsageError(`needs a whole number, not “${value}”`);
  return Number(value);
}

export function positive(value: string): number {
  if (count(value) === 0) throw new UsageError('needs a number above 0');
  return count(value);
}

export const oneOf =
  <const Choice extends string>(choices: readonly Choice[]) =>
  (value: string): Choice => {
    const choice = choices.find((each) => each === value);
    if (choice === undefined) throw new UsageError(`is one of ${choices.join(', ')}; not “${value}”`);
    return choice;
  };

/** Shells make control characters hard to type, so `\t`, `\n`, `\r` and `tab` stand for them. */
export const characters = (value: string): string =>
  value === 'tab' ? '\t' : value.replaceAll('\\t', '\t').replaceAll('\\n', '\n').replaceAll('\\r', '\r');

export const charactersOrNone = (value: string): string | null =>
  value === '' || value.toLowerCase() === 'none' ? null : characters(value);

const ITEM = /(?:"((?:[^"]|"")*)"|`([^`]*)`|((?:\([^()]*\)|[^,])*))(,|$)/y;

/** Items between commas. A comma in double quotes, back quotes or brackets is part of its item. */
export function list(value: string): string[] {
  const items: string[] = [];
  ITEM.lastIndex = 0;
  for (let match = ITEM.exec(value); match; match = match[4] ? ITEM.exec(value) : null) {
    items.push(match[1]?.replaceAll('""', '"') ?? match[2] ?? match[3] ?? '');
  }
  return items;
}

/** `COLUMN=VALUE`, split at the last `=` outside brackets, since a name may hold one. Without any, `:` does too. */
export function pair(value: string): [column: string, value: string] {
  const [, column, rest] = /^(.+?)=([^=(]*(?:\(.*\))?)$/s.exec(value) ?? /^(.+):(.*)$/s.exec(value) ?? [];
  if (column === undefined || rest === undefined) throw new UsageError(`needs COLUMN=VALUE, not “${value}”`);
  return [column, rest];
}
