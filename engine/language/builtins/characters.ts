// Python's classes and cases of characters, where they differ from JavaScript's.

const LINE_ENDS = '\n\v\f\r\x1c\x1d\x1e\x85\u2028\u2029';

export const WHITE_SPACE = `${LINE_ENDS}\t\x1f \xa0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u202f\u205f\u3000`;
export const WORDS = new RegExp(`[^${WHITE_SPACE}]+`, 'g');
export const LINE_END = new RegExp(`\r\n|[${LINE_ENDS}]`);

export const isSpace = (char: string): boolean => WHITE_SPACE.includes(char);

/** Digraphs, each in its title-case form and then in its other forms. */
const PAIRS = ['ǅǄǆ', 'ǈǇǉ', 'ǋǊǌ', 'ǲǱǳ'];

function initial(char: string): string {
  // Georgian has capitals, but starts no word with one.
  if (/[ა-ჿ]/.test(char)) return char;
  const [first = '', ...rest] = PAIRS.find((forms) => forms.includes(char))?.charAt(0) ?? char.toUpperCase();
  return first + rest.join('').toLowerCase();
}

export function capitalized(text: string): string {
  const [first] = text;
  // The whole text is lowered, since the form of a Greek sigma depends on the letter before it.
  return first === undefined ? '' : initial(first) + text.toLowerCase().slice(first.toLowerCase().length);
}

export const titled = (text: string): string => text.replace(/\p{Cased}+/gu, capitalized);

export const swapped = (text: string): string =>
  text.replace(/(\p{Lowercase}+)|\p{Uppercase}+/gu, (run, small) => (small ? run.toUpperCase() : run.toLowerCase()));

/** Each script's digits stand together, from 0 to 9. */
function digitOf(char: string): string {
  let [code, before] = [char.codePointAt(0) ?? 0, 0];
  while (/\p{Nd}/u.test(String.fromCodePoint(--code))) before++;
  return String(before % 10);
}

/** What `int` and `float` read: a text without the space around it, and with ASCII's digits for any script's. */
export const asNumeral = (text: string): string =>
  text.replace(/^\p{White_Space}+|(?<!\p{White_Space})\p{White_Space}+$/gu, '').replace(/(?!\d)\p{Nd}/gu, digitOf);
