// Text functions that the Node build lacks, made of regular expressions.
import { groupNames } from '../../model/regex-groups.ts';
import type { DType } from '../../model/dtype.ts';
import { alias, cast, lit, type Expr } from '../expr.ts';
import { power } from '../operators.ts';
import { length, sum } from './aggregates.ts';
import { choose, plus, times } from './algebra.ts';
import { element, evaluate, list, structOrNull } from './lists.ts';
import { intRange } from './ranges.ts';
import { reverse } from './rows.ts';
import * as text from './text.ts';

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

const asciiLower = (word: string) => word.replace(/[A-Z]/g, (letter) => letter.toLowerCase());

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

/** The text is cut into words and single characters, so that no replacement is itself replaced. */
export function replaceMany(self: Expr, words: Words, swap: (piece: Expr, key: Expr) => Expr): Expr {
  const pattern = lit(`${anyOf(findable(words), words.ascii_case_insensitive)}|(?s:.)`);
  const key = words.ascii_case_insensitive ? text.lowercase(element) : element;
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
  // What is no number in this base must not pass as a decimal one.
  return cast(choose(valid, cast(signed, 'String'), plus(self, ` (base ${base})`)), dtype, { strict });
}
