// What a search means, and its matches in rows that are at hand.
import { escapePattern } from '../polars/functions/patterns.ts';
import { matchingTexts } from '../polars/search.ts';
import type { Cell, Column } from '../model/column.ts';
import type { Search } from '../model/grid-calls.ts';
import { ProblemError } from '../model/problem.ts';
import { numfmtFor, shownText } from '../model/shown-text.ts';
import { BLANK } from '../model/problems/terms.ts';
import { valuePattern } from './file-spelling.ts';

export const patternOf = ({ text, regex, matchCase }: Search): string =>
  `${matchCase ? '' : '(?i)'}${regex ? text : escapePattern(text)}`;

/** Only the whole word finds missing values, or a search for “n” would stop at each of them. */
export const findsNulls = ({ text, matchCase }: Search): boolean =>
  [BLANK, 'null'].includes(matchCase ? text : text.toLowerCase());

/** The text to search for a cell: the one that is shown, unless the search spells the cell's value as its file does. */
export function searchedText(search: Search, column: Column, numfmt: Parameters<typeof shownText>[2]) {
  const pattern = valuePattern(search, column);
  const value = pattern === undefined ? undefined : new RegExp(pattern);
  return (cell: string): string => (value?.test(cell) ? search.text : shownText(cell, column, numfmt));
}

/** The matching cells, counted along each row in turn. */
export async function matchesAmong(rows: Cell[][], columns: Column[], search: Search): Promise<number[]> {
  const [numfmt, nullText] = [await numfmtFor(columns), findsNulls(search)];
  const spellers = columns.map((column) => searchedText(search, column, numfmt));
  const texts = rows.flatMap((row) =>
    spellers.map((spell, at) => {
      const cell = row[at] ?? null;
      return cell === null ? (nullText ? search.text : null) : spell(cell);
    }),
  );
  // The pattern is first checked as typed, since after `(?i)` a lone `*` gives a misleading error.
  if (search.regex) await matchingTexts([], search.text).catch(asBadPattern);
  return matchingTexts(texts, patternOf(search));
}

function asBadPattern(error: unknown): never {
  const problem = error instanceof ProblemError ? error.problem : undefined;
  if (problem?.kind !== 'engine-refused' || !/size limit/.test(problem.detail)) throw error;
  throw new ProblemError({ kind: 'bad-pattern', reason: 'it repeats too much' });
}
