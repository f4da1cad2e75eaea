import { sameButForCase } from '../../model/column.ts';

/** Words that Python or a formula gives a meaning of its own, so a column of that name needs back-quotes. */
export const KEYWORDS = new Set(
  `False None True and as assert async await break class continue def del elif else except finally for from global if
  import in is lambda nonlocal not or pass raise return try while with yield`.split(/\s+/),
);

const MODULES = new Set(['pl', 'cs', 'np']);

export const isIdentifier = (name: string): boolean =>
  /^[\p{L}_][\p{L}\p{Mn}\p{Mc}\p{Nd}_]*$/u.test(name) && !KEYWORDS.has(name);

/** A column's name as a formula spells it. A back-quote inside back-quotes is doubled. */
export const quoteName = (name: string): string =>
  isIdentifier(name) && !MODULES.has(name) ? name : `\`${name.replaceAll('`', '``')}\``;

export const unquoteName = (quoted: string): string => quoted.slice(1, -1).replaceAll('``', '`');

/** The name itself, or else the only one that differs from it just in case. */
export function nameAmong(name: string, names: readonly string[]): string | undefined {
  if (names.includes(name)) return name;
  const alike = names.filter((one) => sameButForCase(one, name));
  return alike.length === 1 ? alike[0] : undefined;
}

/** The names that translated formulas use. A recipe's function with such a name would hide it. */
const RESERVED = /^(df|pl|cs|np|math|date|time|datetime|timedelta|ZoneInfo|int|float|str|bool)$/;

/** Why a recipe's own function cannot have this name. */
export function functionNameFault(name: string): string | undefined {
  if (RESERVED.test(name) || KEYWORDS.has(name)) return `“${name}” has a meaning of its own in formulas.`;
  return isIdentifier(name) ? undefined : 'A name is made of letters, digits and _, and starts with no digit.';
}

/** How a formula names a sheet or a file: “Price list.csv” is `Price_list`. The name must suit printed Python too. */
export function tableNameInFormulas(label: string): string {
  const words = label
    .replace(/(\.[a-z]\w{1,6}){1,2}$/i, '')
    .normalize('NFKC')
    .match(/[\p{L}\p{Mn}\p{Mc}\p{Nd}_]+/gu);
  const name = words?.join('_') ?? 'Table';
  if (!/^[\p{L}_]/u.test(name) || /^(df|none|true|false|zoneinfo)$/i.test(name)) return `Table_${name}`;
  // Python's own names are in small letters.
  return name.replace(/^[a-z]/, (first) => first.toUpperCase());
}
