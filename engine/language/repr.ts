import { typeName } from '../polars/dtype.ts';
import { floatText } from './numbers.ts';
import { Callable, Dict, DTypeValue, FrameValue, itemsOf, PySet, Tuple, typeOf, type Value } from './values.ts';

const ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t', '\\': '\\\\' };

function escape(char: string): string {
  const hex = (char.codePointAt(0) ?? 0).toString(16);
  const [mark, width] = hex.length <= 2 ? ['x', 2] : hex.length <= 4 ? ['u', 4] : ['U', 8];
  return ESCAPES[char] ?? `\\${mark}${hex.padStart(width, '0')}`;
}

/** Any text as a Python string on one line. */
export const quoteText = (text: string, quote = '"'): string =>
  quote + text.replace(/(?! )[\p{C}\p{Z}\\]/gu, escape).replaceAll(quote, `\\${quote}`) + quote;

/** Python's `repr`, for the values that need no engine to show. */
export function repr(value: Value): string {
  if (value === null) return 'None';
  if (typeof value === 'boolean') return value ? 'True' : 'False';
  if (typeof value === 'bigint') return String(value);
  if (typeof value === 'number') return floatText(value);
  if (typeof value === 'string') return quoteText(value, value.includes("'") && !value.includes('"') ? '"' : "'");
  if (value instanceof Uint8Array) return `b${repr(Buffer.from(value).toString('latin1')).replace(/[^ -~]/g, escape)}`;
  if (value instanceof Dict)
    return `{${value
      .entries()
      .map((entry) => entry.map(repr).join(': '))
      .join(', ')}}`;
  if (value instanceof DTypeValue) return typeName(value.dtype);
  if (value instanceof Callable) return `<function ${value.name}>`;
  if (value instanceof FrameValue) return value.lazy ? '<LazyFrame>' : '<DataFrame>';
  const items = itemsOf(value)?.map(repr).join(', ');
  if (items === undefined) return `<${typeOf(value)}>`;
  if (value instanceof Tuple) return value.items.length === 1 ? `(${items},)` : `(${items})`;
  return value instanceof PySet ? (items ? `{${items}}` : 'set()') : `[${items}]`;
}

/** Short enough for a message. */
export function glimpse(value: Value): string {
  const text = repr(value);
  return text.length > 60 ? `${text.slice(0, 60)}…` : text;
}
