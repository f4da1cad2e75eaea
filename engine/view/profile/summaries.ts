// What the headers show, for several columns in the same few passes, none of which holds the rows.
import type { DType, Kind } from '../../model/dtype.ts';
import { cast, col, lit, type Expr } from '../../polars/expr.ts';
import { filter, type Frame } from '../../polars/frame.ts';
import { max, min, nullCount, sum, count } from '../../polars/functions/aggregates.ts';
import { below, choose, equal } from '../../polars/functions/algebra.ts';
import { isFinite, physical } from '../../polars/functions/numbers.ts';
import { isIn } from '../../polars/functions/values.ts';
import { inlineFrame, listLit } from '../../polars/inline.ts';
import { schemaOf } from '../../polars/run.ts';
import { binsBetween, type Bin, type Position } from '../../model/bins.ts';
import type { Column } from '../../model/column.ts';
import { commonestFirst, shapeOf, TOP_VALUES, valueBar, type Bar, type Summary } from '../../model/profile.ts';
import { DAY } from '../../model/round-steps.ts';
import type { ViewRows } from '../view-rows.ts';
import { commonest } from './commonest.ts';
import { figuresOf } from './figures.ts';
import { numbered, sampleOf, withSaved } from './parts.ts';

const SAMPLE_ROWS = 200_000;
/** How many values are taken from the sample. More than are shown, since a sample may rank close counts wrongly. */
const CANDIDATES = 3 * TOP_VALUES;
const TICKS_PER_MS = { Milliseconds: 1n, Microseconds: 1000n, Nanoseconds: 1_000_000n };

/** A bin's edge as the number that the column stores. */
function stored(start: Position, kind: Kind, dtype: DType | undefined): Position {
  if (typeof start === 'bigint' || kind === 'float') return start;
  if (kind === 'date') return BigInt(start / DAY);
  if (typeof dtype === 'object' && 'Datetime' in dtype) return BigInt(start) * TICKS_PER_MS[dtype.Datetime[0]];
  if (typeof dtype === 'object' && 'Duration' in dtype) return BigInt(start) * TICKS_PER_MS[dtype.Duration];
  return BigInt(start) * TICKS_PER_MS.Nanoseconds;
}

export const finiteOrNull = (value: Expr): Expr => choose(isFinite(value), value);

const valuesAt = (at: number, kind: Kind): Expr => (kind === 'float' ? finiteOrNull(col(String(at))) : col(String(at)));

/** Each bin is counted by the same comparisons that a click on it filters by. */
async function countBins(frame: Frame, kinds: Kind[], bins: Bin[][]): Promise<Bar[][]> {
  const fields = await schemaOf(frame);
  const upToEach = kinds.map((kind, at) => {
    const [first, ...rest] = bins[at] ?? [];
    const values = valuesAt(at, kind);
    const before = ({ start }: Bin) => sum(below(physical(values), lit(stored(start, kind, fields[at]?.dtype))));
    return first ? [...rest.map(before), count(values)] : [];
  });
  return (await figuresOf(frame, upToEach)).map((upTo, column) =>
    (bins[column] ?? []).map(({ from, to, openEnd }, at) => ({
      from,
      to,
      openEnd,
      count: Number(upTo[at]) - Number(upTo[at - 1] ?? 0),
    })),
  );
}

async function candidatesIn(sample: Frame, kinds: Kind[]): Promise<Bar[][]> {
  const candidates: Bar[][] = [];
  for (const [at, kind] of kinds.entries()) {
    candidates.push(shapeOf(kind) === 'values' ? await commonest(sample, String(at), CANDIDATES) : []);
  }
  return candidates;
}

/**
 * Few candidates are counted by one comparison each. More are counted by hashing, since each comparison is a pass over
 * the column.
 */
const isFew = (candidates: Bar[] = []): boolean => candidates.length <= TOP_VALUES + 1;

async function countAmong(frame: Frame, name: string, candidates: Bar[]): Promise<string[]> {
  const texts = await listLit(inlineFrame([{ name, dtype: 'String', cells: candidates.map(({ from }) => from) }]));
  const found = await commonest(filter(frame, isIn(col(name), texts)), name, candidates.length);
  return candidates.map(({ from }) => String(found.find((bar) => bar.from === from)?.count ?? 0));
}

/** With `recount`, the candidates come from a sample and are counted again in all rows. */
async function summariseFrom(frame: Frame, rows: number, kinds: Kind[], candidates: Bar[][], recount: boolean) {
  const survey = await figuresOf(
    frame,
    kinds.map((kind, at) => {
      const [column, values] = [col(String(at)), valuesAt(at, kind)];
      if (shapeOf(kind) === 'histogram') return [nullCount(column), min(values), max(values)];
      const compared = recount && isFew(candidates[at]) ? (candidates[at] ?? []) : [];
      return [nullCount(column), ...compared.map(({ from }) => sum(equal(column, from)))];
    }),
  );
  for (const [at, own] of candidates.entries()) {
    if (recount && !isFew(own)) survey[at]?.push(...(await countAmong(frame, String(at), own)));
  }
  const bins = kinds.map((kind, at) => {
    const [, low, high] = survey[at] ?? [];
    return shapeOf(kind) === 'histogram' && low && high ? binsBetween(low, high, kind) : [];
  });
  const histograms = await countBins(frame, kinds, bins);
  return kinds.map((kind, at): Summary => {
    const [nulls = 0, ...counts] = (survey[at] ?? []).map(Number);
    if (shapeOf(kind) !== 'values') return { rows, nulls, bars: histograms[at] ?? [] };
    const counted = (candidates[at] ?? []).map(({ from, count }, place) => valueBar(from, counts[place] ?? count));
    const bars = counted.sort(commonestFirst).slice(0, TOP_VALUES);
    const unseen = counted.reduce((rest, { count }) => rest - count, rows - nulls);
    return { rows, nulls, bars, sampled: recount && unseen > (bars[TOP_VALUES - 1]?.count ?? 0) };
  });
}

/** Summarises all the columns of `rows`, so give it only those that are wanted. */
export async function summarise({ frame, rows, columns }: ViewRows): Promise<Summary[]> {
  const kinds = columns.map(({ kind }) => kind);
  const isText = ({ kind }: Column): boolean => shapeOf(kind) === 'values';
  const valuesOf = (column: Column): Expr => (isText(column) ? cast(col(column.name), 'String') : col(column.name));
  const values = numbered(frame, columns.map(valuesOf));
  if (rows <= SAMPLE_ROWS) {
    return withSaved(values, async (saved) =>
      summariseFrom(saved, rows, kinds, await candidatesIn(saved, kinds), false),
    );
  }
  const texts = numbered(
    frame,
    columns.map((column) => (isText(column) ? valuesOf(column) : lit(false))),
  );
  const candidates = columns.some(isText)
    ? await withSaved(sampleOf(texts, rows, SAMPLE_ROWS), (sample) => candidatesIn(sample, kinds))
    : [];
  return summariseFrom(values, rows, kinds, candidates, true);
}
