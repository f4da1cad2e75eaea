// Counts a search's matches in every band of a view, a stretch at a time, so that the nearest are known first.
import type { Field } from '../model/dtype.ts';
import { col, isNull, type Expr } from '../polars/expr.ts';
import { slice } from '../polars/frame.ts';
import { above, choose } from '../polars/functions/algebra.ts';
import { bytes } from '../polars/functions/text.ts';
import { matches } from '../polars/parse-text.ts';
import { schemaOf } from '../polars/run.ts';
import { matchingTexts, sift } from '../polars/search.ts';
import { textOf } from '../polars/text.ts';
import type { Work } from '../model/channel.ts';
import { isNumeric, type Kind } from '../model/column.ts';
import { bandRowsOf, type BandCounts, type Search } from '../model/grid-calls.ts';
import { numfmtFor, shownText, SURE_DIGITS, type ShownColumn } from '../model/shown-text.ts';
import { asShown, findsNulls, patternOf } from './search.ts';
import type { ViewRows } from './view.ts';

export interface CountMatchesJob {
  rows: ViewRows;
  search: Search;
  band: number;
}

const FIRST_BANDS = 32;
const MOST_BANDS = 512;

const MOMENT = /^[-+:. \d]+$|^-?[infty]+$/i;
/** What a plain search must be made of to match such a column. Skipping the others saves spelling them. */
const SPELT_WITH: Partial<Record<Kind, RegExp>> = {
  integer: /^[-.\d]+$/,
  decimal: /^[-.\d]+$/,
  float: /^[-+.\de]+$|^-?[infa]+$/i,
  boolean: /^[truefals]+$/i,
  date: MOMENT,
  time: MOMENT,
  datetime: MOMENT,
  duration: MOMENT,
};

const mayMatch = ({ kind, format }: ShownColumn, { text, regex }: Search): boolean =>
  regex || format !== undefined || (SPELT_WITH[kind]?.test(text) ?? true);

/** Polars tests the cells that show as their canonical text. The others come out, to be spelt as the grid does. */
function planOf(columns: ShownColumn[], fields: Field[], search: Search) {
  const tests: Expr[] = findsNulls(search) ? fields.map(({ name }) => isNull(col(name))) : [];
  const respelt: { column: ShownColumn; text: Expr }[] = [];
  for (const [at, { name, dtype }] of fields.entries()) {
    const column = columns[at];
    if (!column || !mayMatch(column, search)) continue;
    const { kind, format, places } = column;
    const text = textOf(col(name), dtype);
    if (kind === 'duration' || (isNumeric(kind) && (format ?? places) !== undefined)) respelt.push({ column, text });
    else if (kind === 'float') {
      const long = above(bytes(text), BigInt(SURE_DIGITS + 1));
      tests.push(choose(long, false, matches(text, patternOf(search))));
      respelt.push({ column, text: choose(long, text) });
    } else tests.push(matches(text, patternOf(search)));
  }
  return { tests, respelt };
}

export async function countMatches({ rows, search, band }: CountMatchesJob, work: Work<BandCounts>): Promise<null> {
  const { tests, respelt } = planOf(asShown(rows.columns, search), await schemaOf(rows.frame), search);
  const [numfmt, bandRows] = [await numfmtFor(rows.columns), bandRowsOf(rows.columns.length)];

  async function countsOf(first: number, bands: number): Promise<number[]> {
    const counts = new Array<number>(bands).fill(0);
    if (tests.length + respelt.length === 0) return counts;
    const add = (row: number, found: number): void => {
      const at = Math.floor(row / bandRows);
      counts[at] = (counts[at] ?? 0) + found;
    };
    const stretch = slice(rows.frame, first * bandRows, bands * bandRows);
    const wanted = respelt.map(({ text }) => text);
    const { passed, texts } = await sift(stretch, tests, wanted);
    for (let row = 0; row < passed.length; row++) add(row, passed[row] ?? 0);
    for (const [at, { column }] of respelt.entries()) {
      const shown = texts(at).map((cell) => cell && shownText(cell, column, numfmt));
      if (shown.length > 0) for (const row of await matchingTexts(shown, patternOf(search))) add(row, 1);
    }
    return counts;
  }

  const total = Math.ceil(rows.rows / bandRows);
  for (let done = 0, most = FIRST_BANDS; done < total; most = Math.min(MOST_BANDS, 4 * most)) {
    work.signal.throwIfAborted();
    const first = (band + done) % total;
    const bands = Math.min(most, total - first, total - done);
    work.report({ first, counts: await countsOf(first, bands) });
    done += bands;
  }
  return null;
}
