// Searching text.
import type { Expr } from '../../../polars/expr.ts';
import * as patterns from '../../../polars/functions/patterns.ts';
import * as text from '../../../polars/functions/text.ts';
import { replaceStrict } from '../../../polars/functions/values.ts';
import type { Context } from '../../context.ts';
import { raised } from '../../faults.ts';
import { p, Param } from '../../params.ts';
import { define, type Bound, type Vocabulary } from '../../registry.ts';
import { Dict, SeriesValue } from '../../values.ts';
import { plain, suiting } from './entries.ts';
import { no, yes } from './params.ts';
import { foundByRow } from './row-patterns.ts';

const pattern = p.literal;
const searching = { pattern, '*': p.star, literal: no, strict: yes };
const replacing = { pattern, value: p.literal, '*': p.star, literal: no };

const words = new Param<string[]>('a list of texts', async (value, cx) =>
  p.list(p.text).read(value instanceof SeriesValue ? [...(await cx.iterate(value))] : value, cx),
);
const anyCase = { '*': p.star, ascii_case_insensitive: no };

/** The patterns are the same texts for all rows, or a column with a list for each. */
const finding = { patterns: p.either(words, p.expr), ...anyCase, overlapping: no, leftmost: no };

function found(self: Expr, { patterns: given, ...how }: Bound<typeof finding>, part: 'word' | 'at', cx: Context): Expr {
  if (how.overlapping && how.leftmost) throw raised('ValueError', 'Give overlapping or leftmost, not both.');
  if (!Array.isArray(given)) return foundByRow(self, given, how, part, cx);
  if (part === 'word' && !how.overlapping) return patterns.extractMany(self, { ...how, patterns: given });
  if (given.includes('')) throw raised('ValueError', 'A pattern cannot be empty.');
  return patterns.findMany(self, { ...how, patterns: given }, how.overlapping, part);
}

export const patternMethods: Vocabulary = {
  name: 'patterns',
  entries: {
    'Expr.str': suiting(['text'], {
      contains: define({
        help: 'Whether the text matches a regular expression, or holds plain text if `literal`.',
        example: 'code.str.contains("0[0-7]$")',
        params: searching,
        lower: text.contains,
      }),
      find: define({
        help: 'The position, in bytes, of the first match.',
        example: 'region.str.find("th")',
        params: searching,
        lower: text.find,
      }),
      count_matches: define({
        help: 'The number of matches.',
        example: 'code.str.count_matches("0")',
        was: ['count_match'],
        params: { pattern, '*': p.star, literal: no },
        lower: text.countMatches,
      }),
      extract: define({
        help: 'One group of the first match; group 0 is the whole match.',
        example: 'code.str.extract(r"-(\\d+)-")',
        params: { pattern, group_index: p.count.or(1n) },
        lower: text.extract,
      }),
      extract_all: define({
        help: 'A list of every match.',
        example: 'code.str.extract_all(r"\\d+")',
        params: { pattern },
        lower: text.extractAll,
      }),
      extract_groups: define({
        help: 'A struct of the groups of the first match, by name or number.',
        example: 'code.str.extract_groups(r"(?<year>\\d+)-(\\d+)")',
        params: { pattern: p.text },
        lower: (self, args) =>
          patterns.extractGroups(self, args) ??
          Promise.reject(raised('ValueError', 'The pattern has no group. Put brackets round each part to extract.')),
      }),
      replace: define({
        help: 'Replaces the first n matches; `$1` in the new text is the first group.',
        example: 'code.str.replace(r"(\\d+)-(\\d+)", "$2/$1")',
        params: { ...replacing, n: p.int.or(1n) },
        lower: text.replace,
      }),
      replace_all: define({
        help: 'Replaces every match.',
        example: 'code.str.replace_all("-", "")',
        params: replacing,
        lower: text.replace,
      }),
      escape_regex: plain(
        'The text as a pattern that matches only itself.',
        'code.str.escape_regex()',
        text.escapeRegex,
      ),
      contains_any: define({
        help: 'Whether the text holds any of these plain texts.',
        example: 'region.str.contains_any(["NO", "ea"], ascii_case_insensitive=True)',
        params: { patterns: p.either(words, p.literal), ...anyCase },
        lower: (self, { patterns: given, ...how }, cx) =>
          Array.isArray(given)
            ? patterns.containsAny(self, { ...how, patterns: given })
            : foundByRow(self, given, how, 'any', cx),
      }),
      extract_many: define({
        help: 'A list of the places where any of these plain texts occurs.',
        example: 'region.str.extract_many(["o", "th"])',
        params: finding,
        lower: (self, how, cx) => found(self, how, 'word', cx),
      }),
      find_many: define({
        help: 'A list of the positions, in bytes, where any of these plain texts occurs.',
        example: 'region.str.find_many(["o", "th"])',
        params: finding,
        lower: (self, how, cx) => found(self, how, 'at', cx),
      }),
      replace_many: define({
        help: 'Replaces several plain texts in one pass.',
        example: 'region.str.replace_many({"o": "t", "t": "o"})',
        params: {
          patterns: p.either(
            words,
            p.dict(p.text, p.text).map((pairs) => new Map(pairs)),
          ),
          replace_with: p.either(p.many(p.text), words).orNone(),
          ...anyCase,
          leftmost: no,
        },
        async lower(self, { patterns: given, replace_with, ...how }, cx) {
          const [old, now] = given instanceof Map ? [[...given.keys()], [...given.values()]] : [given, replace_with];
          if (!now || (now.length !== 1 && now.length !== old.length)) {
            throw raised('InvalidOperationError', 'Give one replacement, or one for each pattern.');
          }
          if (old.length === 0) return self;
          const keys = old.map((word) => (how.ascii_case_insensitive ? word.toLowerCase() : word));
          // Where a pattern is given twice, the first counts.
          const pairs = new Dict(keys.map((key, at) => [key, now[at] ?? now[0] ?? ''] as const).reverse()).entries();
          const [from, to] = [
            await cx.toExpr(pairs.map(([key]) => key)),
            await cx.toExpr(pairs.map(([, swap]) => swap)),
          ];
          return patterns.replaceMany(self, { ...how, patterns: old }, (piece, key) =>
            replaceStrict(key, from, to, piece, 'String'),
          );
        },
      }),
    }),
  },
};
