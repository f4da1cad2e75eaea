// The search for several texts, where each row has its own. Node's Polars lacks it, so it runs row by row.
import { alias, type Expr } from '../../../polars/expr.ts';
import type { DType } from '../../../model/dtype.ts';
import { outputName } from '../../../polars/functions/names.ts';
import { asciiLower } from '../../../polars/functions/patterns.ts';
import { structOf } from '../../../polars/operators.ts';
import type { Context } from '../../context.ts';
import { raised } from '../../faults.ts';
import { Forwarded } from '../../forwarded.ts';
import type { Dict, Value } from '../../values.ts';
import { mapped } from './custom.ts';

interface Search {
  ascii_case_insensitive: boolean;
  overlapping?: boolean;
  leftmost?: boolean;
}

interface Match {
  at: number;
  end: number;
}

/** The first to end wins, the longest first. With `leftmost` it is the first to start, in the order of the words. */
function matchesIn(text: string, words: readonly string[], how: Search): Match[] {
  const folded = how.ascii_case_insensitive ? asciiLower : (word: string) => word;
  const [within, all] = [folded(text), [] as Match[]];
  for (const word of words.map(folded)) {
    if (word === '') throw raised('ValueError', 'A pattern cannot be empty.');
    for (let at = within.indexOf(word); at >= 0; at = within.indexOf(word, at + 1))
      all.push({ at, end: at + word.length });
  }
  all.sort((a, b) => (how.leftmost ? 0 : a.end - b.end) || a.at - b.at);
  let free = 0;
  return how.overlapping ? all : all.filter(({ at, end }) => at >= free && (free = end));
}

const RESULTS = {
  any: ['Boolean', (_, matches) => matches.length > 0],
  word: [{ List: 'String' }, (text, matches) => matches.map(({ at, end }) => text.slice(at, end))],
  at: [{ List: 'UInt32' }, (text, matches) => matches.map(({ at }) => BigInt(Buffer.byteLength(text.slice(0, at))))],
} satisfies Record<string, [DType, (text: string, matches: Match[]) => Value]>;

export function foundByRow(self: Expr, words: Expr, how: Search, part: keyof typeof RESULTS, cx: Context): Expr {
  const [return_dtype, resultOf] = RESULTS[part];
  const search = new Forwarded('the search', ({ positional: [row] }) => {
    const [text, own] = (row as Dict).entries().map(([, value]) => value);
    if (text === null || own === null) return null;
    const given = Array.isArray(own) ? own.filter((word) => word !== null) : undefined;
    if (typeof text !== 'string' || !given?.every((word) => typeof word === 'string'))
      throw raised('TypeError', 'The search needs a text, and a list of texts as its patterns.');
    return part === 'any' && given.includes('') ? true : resultOf(text, matchesIn(text, given, how));
  });
  // The name shows in errors, and must differ from that of the text.
  const row = structOf([self, alias(words, `${outputName(self) ?? ''} patterns`)]);
  return mapped([row], { function: search, return_dtype, takes: 'elements' }, cx);
}
