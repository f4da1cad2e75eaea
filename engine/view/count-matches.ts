// Counts a search's matches in each band of rows. It starts at the band on screen, so the nearest counts arrive first.
import type { Field, Kind } from '../model/dtype.ts';
import { col, isNull, type Expr } from '../polars/expr.ts';
import { above, choose, or } from '../polars/functions/algebra.ts';
import { bytes } from '../polars/functions/text.ts';
import { rewritten, matches } from '../polars/parse-text.ts';
import { matchingTexts, sift } from '../polars/search.ts';
import { textOf } from '../polars/text.ts';
import type { Work } from '../model/channel.ts';
import type { Column } from '../model/column.ts';
import { bandRowsOf, type BandCounts, type Search } from '../model/grid-calls.ts';
import { numfmtFor, SURE_DIGITS } from '../model/shown-text.ts';
import { idsIn, placesOf } from '../run/row-ids.ts';
import type { Runner } from '../run/runner.ts';
import { columnsOf } from '../run/source-stage.ts';
import type { Stage } from '../run/stage.ts';
import { tableOf } from '../run/stage-frame.ts';
import { valuePattern } from './file-spelling.ts';
import { findsNulls, patternOf, searchedText } from './search.ts';
import { withStage, type ViewQuery } from './view-rows.ts';

export interface CountMatchesJob {
  view: ViewQuery;
  search: Search;
  band: number;
}

const FIRST_BANDS = 32;
const MOST_BANDS = 512;

const MOMENT = /^[-+:. \d]+$|^-?[infty]+$/i;
/** The characters that each kind of column can show. A column is skipped if a plain search has any others. */
const SPELT_WITH: Partial<Record<Kind, RegExp>> = {
  integer: /^[-.\d]+$/,
  decimal: /^[-.\d]+$/,
  float: /^[-+.\de]+$|^-?[infa]+$/i,
  boolean: /^[truefals]+$/i,
  date: MOMENT,
  time: MOMENT,
  datetime: MOMENT,
  duration: /^[-:. \ddays]+$/i,
};

const mayMatch = ({ kind, format }: Column, { text, regex }: Search): boolean =>
  regex || format !== undefined || (SPELT_WITH[kind]?.test(text) ?? true);

/** Whether trailing zeros in a float's text can change what the search finds. */
const seesLastZeros = ({ text, regex }: Search): boolean => regex || /[.0]$/.test(text);

/** A float's text with at least so many decimals, and no zeros at its end beyond those. */
function withDecimals(text: Expr, decimals: number): Expr {
  if (decimals === 0) return rewritten(text, [String.raw`\.0$`, '']);
  const padded = rewritten(text, [String.raw`(\.\d+)$`, `\${1}${'0'.repeat(decimals)}`]);
  return rewritten(padded, [String.raw`(\.\d{${decimals}}\d*?)0*$`, '${1}']);
}

/**
 * `tests` match in Polars the cells that show as their canonical text. The `respelt` cells are read out, and formatted
 * as the grid does.
 */
function planOf(columns: Column[], fields: Field[], search: Search) {
  const tests: Expr[] = findsNulls(search) ? fields.map(({ name }) => isNull(col(name))) : [];
  const respelt: { column: Column; text: Expr }[] = [];
  for (const [at, { name, dtype }] of fields.entries()) {
    const column = columns[at];
    const value = column && valuePattern(search, column);
    if (!column || !(value ?? mayMatch(column, search))) continue;
    const { kind, format, decimals } = column;
    const text = textOf(col(name), dtype);
    const isFound = (shown: Expr): Expr => {
      const asShown = matches(shown, patternOf(search));
      return value ? or(asShown, matches(text, value)) : asShown;
    };
    if (!mayMatch(column, search) && value) tests.push(matches(text, value));
    else if (kind === 'duration' || format !== undefined) respelt.push({ column, text });
    else if (kind === 'float') {
      const long = above(bytes(text), BigInt(SURE_DIGITS + 1));
      const odd = decimals ? or(long, matches(text, 'e')) : long;
      const shown = decimals !== undefined && seesLastZeros(search) ? withDecimals(text, decimals) : text;
      tests.push(choose(odd, false, isFound(shown)));
      respelt.push({ column, text: choose(odd, text) });
    } else tests.push(isFound(text));
  }
  return { tests, respelt };
}

async function count(
  stage: Stage,
  runner: Runner,
  { view, search, band }: CountMatchesJob,
  work: Work<BandCounts>,
): Promise<null> {
  const { store, job } = runner.space;
  const columns = columnsOf(stage, runner.query.table);
  const { tests, respelt } = planOf(columns, stage.columns, search);
  const [numfmt, bandRows] = [await numfmtFor(columns), bandRowsOf(columns.length)];
  const { rows: totals = [] } = view.totals ?? {};
  const rows = view.rows + totals.length;
  const total = Math.ceil(rows / bandRows);
  const counts = new Array<number>(total).fill(0);
  const labels = totals.map(({ label }) => label);
  for (const at of totals.length > 0 ? await matchingTexts(labels, patternOf(search)) : []) {
    const band = Math.floor((totals[at]?.row ?? 0) / bandRows);
    counts[band] = (counts[band] ?? 0) + 1;
  }
  // Sorted rows are searched as they are stored, so no band is complete before the end.
  const places = stage.order && placesOf(idsIn(stage.order.ids), rows);

  async function addMatches(first: number, count: number): Promise<void> {
    if (tests.length + respelt.length === 0) return;
    const add = (row: number, found: number): void => {
      const at = Math.floor((places?.[first + row] ?? first + row) / bandRows);
      counts[at] = (counts[at] ?? 0) + found;
    };
    const stretch = await tableOf({ ...stage, order: undefined }, store, { first, count });
    const wanted = respelt.map(({ text }) => text);
    const { passed, texts } = await sift(await job.resolve(stretch), tests, wanted);
    for (let row = 0; row < passed.length; row++) if (passed[row]) add(row, passed[row] ?? 0);
    for (const [at, { column }] of respelt.entries()) {
      const spell = searchedText(search, column, numfmt);
      const shown = texts(at).map((cell) => cell && spell(cell));
      if (shown.length > 0) for (const row of await matchingTexts(shown, patternOf(search))) add(row, 1);
    }
  }

  for (let done = 0, most = FIRST_BANDS; done < total; most = Math.min(MOST_BANDS, 4 * most)) {
    work.signal.throwIfAborted();
    const first = (band + done) % total;
    const bands = Math.min(most, total - first, total - done);
    await addMatches(first * bandRows, Math.min(bands * bandRows, rows - first * bandRows));
    if (!places) work.report({ first, counts: counts.slice(first, first + bands) });
    done += bands;
  }
  if (places) work.report({ first: 0, counts });
  return null;
}

export const countMatches = (job: CountMatchesJob, work: Work<BandCounts>): Promise<null> =>
  withStage(job.view, work, (stage, runner) => count(job.view.totals?.stage ?? stage, runner, job, work));
