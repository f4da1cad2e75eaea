// A head's cells, spelt as Polars will spell the same values.
import { floatText } from '../../types/number-text.ts';
import type { JsonType } from './shape.ts';

/** A value whose strings, keys and other words are all strings, marked by their first letter. */
type Marked = string | Marked[] | { [key: string]: Marked };

const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|[^\s,:[\]{}"]+/g;

function nestedText(value: Marked | undefined, type: JsonType): string {
  if (value === undefined || value === 'wnull') return 'null';
  if (typeof type === 'string') {
    const text = (value as string).slice(1);
    return type === 'String' ? JSON.stringify(text) : spell(text, type);
  }
  if ('List' in type) return `[${(value as Marked[]).map((item) => nestedText(item, type.List)).join(',')}]`;
  const object = value as Record<string, Marked>;
  return `{${type.Struct.map(({ name, dtype }) => `${JSON.stringify(name)}:${nestedText(object[`s${name}`], dtype)}`).join(',')}}`;
}

/** `text` is a cell as `RowReader` gives it. */
export function spell(text: string, type: JsonType): string {
  if (type === 'Float64') return floatText(Number(text));
  if (type === 'Int64' && text === '-0') return '0';
  if (typeof type === 'string') return text;
  const marked = text.replace(TOKEN, (token) => (token.startsWith('"') ? `"s${token.slice(1)}` : `"w${token}"`));
  return nestedText(JSON.parse(marked) as Marked, type);
}
