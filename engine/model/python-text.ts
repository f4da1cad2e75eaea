// Python's text. Whatever comes from a user goes through `quoteText` or `comment`.
import { familyOf, timeZoneOf, unitOf, type DType } from './dtype.ts';
import { quoteText } from './quote-text.ts';

const WIDTH = 84;

/** Only for code that we made, in which no string spans lines. */
export const indented = (code: string): string => code.replace(/^(?=.)/gm, '    ');

/** Items between brackets: on one line where they fit, else on a line each. */
export function bracketed(open: string, items: readonly string[], close: string): string {
  const line = `${open}${items.join(', ')}${close}`;
  if (line.length <= WIDTH && !line.includes('\n')) return line;
  return `${open}\n${items.map((item) => `${indented(item)},\n`).join('')}${close}`;
}

/** Keywords that are undefined are left out. */
export function called(
  callee: string,
  args: readonly string[],
  keywords: Record<string, string | undefined> = {},
): string {
  const named = Object.entries(keywords).flatMap(([name, value]) => (value === undefined ? [] : `${name}=${value}`));
  return bracketed(`${callee}(`, [...args, ...named], ')');
}

export const listOf = (texts: readonly string[]): string =>
  bracketed(
    '[',
    texts.map((text) => quoteText(text)),
    ']',
  );

export const dictOf = (pairs: readonly (readonly [string, string])[]): string =>
  bracketed(
    '{',
    pairs.map(([key, code]) => `${quoteText(key)}: ${code}`),
    '}',
  );

export const comment = (text: string): string => `# ${text.replace(/[\p{C}\p{Zl}\p{Zp}]+/gu, ' ')}`;

export function typeCode(dtype: DType): string {
  if (typeof dtype === 'string') return `pl.${dtype}`;
  if ('List' in dtype) return `pl.List(${typeCode(dtype.List)})`;
  if ('Array' in dtype) return `pl.Array(${typeCode(dtype.Array[0])}, ${dtype.Array[1]})`;
  if ('Struct' in dtype)
    return `pl.Struct(${dictOf(dtype.Struct.map((field) => [field.name, typeCode(field.dtype)]))})`;
  if ('Decimal' in dtype) return `pl.Decimal(${dtype.Decimal.join(', ')})`;
  if ('Categorical' in dtype) return 'pl.Categorical';
  // Only Polars can read an enum's choices.
  if ('Enum' in dtype) return 'pl.String';
  const zone = timeZoneOf(dtype);
  return `pl.${familyOf(dtype)}("${unitOf(dtype)}"${zone ? `, ${quoteText(zone)}` : ''})`;
}
