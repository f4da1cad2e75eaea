// Text functions that the Node build lacks, made of regular expressions.
import { groupNames } from '../../model/regex-groups.ts';
import type { DType } from '../../model/dtype.ts';
import { alias, cast, lit, type Expr } from '../expr.ts';
import { power, structOf } from '../operators.ts';
import { length, sum } from './aggregates.ts';
import { choose, minus, plus, times } from './algebra.ts';
import { concatLists, concatText } from './horizontal.ts';
import { element, evaluate, list, structOrNull } from './lists.ts';
import { intRange } from './ranges.ts';
import { filter, reverse } from './rows.ts';
import { field } from './structs.ts';
import * as text from './text.ts';
import { cumulative, shift } from './windows.ts';

export const escapePattern = (literal: string): string => literal.replace(/[\\.+*?()|[\]{}^$#&\-~]/g, '\\$&');

export function extractGroups(self: Expr, { pattern }: { pattern: string }): Expr | undefined {
  const names = groupNames(pattern);
  const group = (value: Expr, at: number) => text.extract(value, { pattern: lit(pattern), group_index: at + 1 });
  if (names.length === 0) return undefined;
  return structOrNull(self, (value) => names.map((name, at) => alias(group(value, at), name)));
}

export interface Words {
  patterns: readonly string[];
  ascii_case_insensitive: boolean;
  leftmost?: boolean;
}

export const asciiLower = (word: string): string => word.replace(/[A-Z]/g, (letter) => letter.toLowerCase());

/** Unless `leftmost`, the word that ends first wins, so a word with another inside it is never found. */
function findable({ patterns, ascii_case_insensitive, leftmost }: Words): string[] {
  const words = patterns.map((word) => (ascii_case_insensitive ? asciiLower(word) : word));
  return leftmost ? words : words.filter((word) => !words.some((other) => word.slice(0, -1).includes(other)));
}

function anyOf(words: readonly string[], anyCase: boolean): string {
  const spell = (word: string) =>
    anyCase
      ? escapePattern(word).replace(/[a-z]/gi, (c) => `[${c.toLowerCase()}${c.toUpperCase()}]`)
      : escapePattern(word);
  return words.length === 0 ? '[a&&b]' : words.map(spell).join('|');
}

export const containsAny = (self: Expr, { patterns, ascii_case_insensitive }: Words): Expr =>
  text.contains(self, { pattern: lit(anyOf(patterns, ascii_case_insensitive)) });

export const extractMany = (self: Expr, words: Words): Expr =>
  text.extractAll(self, { pattern: lit(anyOf(findable(words), words.ascii_case_insensitive)) });

/** Each match as a struct of its `word` and its byte `at`, in the order in which they end, the longest first. */
function matchesOf(self: Expr, words: Words, overlapping: boolean): Expr {
  const any = anyOf(findable(words), words.ascii_case_insensitive);
  const pieces = text.extractAll(self, { pattern: lit(overlapping ? '(?s:.)' : `${any}|(?s:.)`) });
  const at = minus(cumulative('sum')(text.bytes(element), { reverse: false }), text.bytes(element));
  const found = (word: Expr, pattern: string) =>
    filter(
      structOf([alias(plus(at, text.bytes(word)), 'end'), alias(at, 'at'), alias(word, 'word')]),
      text.contains(word, { pattern: lit(`^(?:${pattern})$`) }),
    );
  if (!overlapping || words.patterns.length === 0) return evaluate(pieces, found(element, any));
  const each = words.patterns.map((word) => {
    const letters = [...word].map((_, ahead) => shift(element, { n: lit(BigInt(-ahead)), fill_value: null }));
    return evaluate(pieces, found(concatText(letters), anyOf([word], words.ascii_case_insensitive)));
  });
  return list.sort(concatLists(each), {});
}

export const findMany = (self: Expr, words: Words, overlapping: boolean, part: 'word' | 'at'): Expr =>
  evaluate(matchesOf(self, words, overlapping), field(element, part));

/** The text is cut into words and single characters, so that no replacement is itself replaced. */
export function replaceMany(self: Expr, words: Words, swap: (piece: Expr, key: Expr) => Expr): Expr {
  const any = anyOf(findable(words), words.ascii_case_insensitive);
  const [pattern, isWord] = [lit(`${any}|(?s:.)`), text.contains(element, { pattern: lit(`^(?:${any})$`) })];
  // A character that is no word must not become one by being lowered, as É would for the word é.
  const key = words.ascii_case_insensitive ? choose(isWord, text.lowercase(element), element) : element;
  const swapped = evaluate(text.extractAll(self, { pattern }), swap(element, key));
  return list.join(swapped, { separator: lit(''), ignore_nulls: true });
}

const DIGITS = '0123456789abcdefghijklmnopqrstuvwxyz';

export function toInteger(self: Expr, { base, dtype, strict }: { base: number; dtype: DType; strict: boolean }): Expr {
  if (base === 10) return cast(self, dtype, { strict });
  const lower = text.lowercase(self);
  const digits = text.extractAll(lower, { pattern: lit(`[${DIGITS.slice(0, base)}]`) });
  const worth = text.find(lit(DIGITS), { pattern: element, literal: true });
  const place = reverse(intRange(lit(0n), length(element), 1, 'UInt32'));
  const size = list.aggregate(
    digits,
    sum(times(cast(worth, 'Int128'), power(cast(lit(BigInt(base)), 'Int128'), place))),
  );
  const signed = choose(text.startsWith(self, { prefix: lit('-') }), times(size, -1n), size);
  const most = Math.floor(126 / Math.log2(base));
  const valid = text.contains(lower, { pattern: lit(`^[-+]?0*[${DIGITS.slice(0, base)}]{1,${most}}$`) });
  // Text that is no number in this base gets a suffix, so that the cast cannot read it as a decimal number.
  return cast(choose(valid, cast(signed, 'String'), plus(self, ` (base ${base})`)), dtype, { strict });
}
