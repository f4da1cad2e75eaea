import { quoteText } from '../../model/quote-text.ts';
import { isPattern, selectorOf } from '../../model/column.ts';

const UNSEEN = /(?! )[\p{C}\p{Z}]/u;

/** With one parameter, so that it can be mapped over a list. */
export const quoted = (text: string): string => quoteText(text);

/** A regular expression as a raw string, where one can hold it. */
export function rawString(text: string): string {
  const quote = ['"', "'"].find((mark) => !text.includes(mark));
  const fits = quote !== undefined && text.includes('\\') && !text.endsWith('\\') && !UNSEEN.test(text);
  return fits ? `r${quote}${text}${quote}` : quoted(text);
}

/** A string that picks this one column, even where its name looks like a pattern. */
export const exactName = (name: string): string => (isPattern(name) ? rawString(selectorOf(name)) : quoted(name));

export const col = (name: string): string => `pl.col(${exactName(name)})`;
