// Searching with Polars' regular expressions, which take linear time whatever the user types.
import type { Cell } from '../model/column.ts';
import { complaintOf } from './complaints.ts';
import { alias, cast, col, lit, type Expr } from './expr.ts';
import { select, type Frame } from './frame.ts';
import { sum } from './functions/horizontal.ts';
import { stringify } from './json.ts';
import { matches } from './parse-text.ts';
import { collect, polars } from './run.ts';

/** The positions of the texts that match. */
export async function matchingTexts(texts: Cell[], pattern: string): Promise<number[]> {
  const pl = polars();
  try {
    const test = pl.Expr.deserialize(Buffer.from(stringify(matches(col('text'), pattern).expr)), 'json');
    // Without a text to try it on, a bad pattern would pass.
    const table = pl.DataFrame([pl.Series('text', [...texts, ''], pl.String)]);
    const found = await table.lazy().withRowIndex('at').filter(test).select('at').collect();
    return (found.getColumn('at').toArray() as number[]).filter((at) => at < texts.length);
  } catch (error) {
    throw complaintOf(error);
  }
}

export interface Sifted {
  /** For each row, how many of the tests hold. */
  passed: ArrayLike<number>;
  /** One of the text columns that were asked for. It is empty if they are all null. */
  texts(at: number): Cell[];
}

/** Runs tests on a frame's rows, and in the same pass takes out texts that Polars cannot judge. */
export async function sift(frame: Frame, tests: Expr[], texts: Expr[]): Promise<Sifted> {
  const passed = tests.length > 0 ? sum(tests, true) : lit(0n);
  const named = texts.map((text, at) => alias(text, String(at)));
  const table = await collect(select(frame, [alias(cast(passed, 'UInt32'), 'passed'), ...named]));
  return {
    passed: table.getColumn('passed').fillNull('zero').toTypedArray() as Uint32Array,
    texts(at) {
      const column = table.getColumn(String(at));
      return column.nullCount() === column.length ? [] : (column.toArray() as Cell[]);
    },
  };
}
