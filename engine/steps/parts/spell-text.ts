import { quoteText, rawString } from '../../model/quote-text.ts';
import { isPattern, selectorOf } from '../../model/column.ts';

/** With one parameter, so that it can be mapped over a list. */
export const quoted = (text: string): string => quoteText(text);

/** A string that picks this one column, even where its name looks like a pattern. */
export const exactName = (name: string): string => (isPattern(name) ? rawString(selectorOf(name)) : quoted(name));

export const col = (name: string): string => `pl.col(${exactName(name)})`;
