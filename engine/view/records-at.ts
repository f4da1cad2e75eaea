// Turns rows on screen into the records by which an edit step identifies them.
import type { Work } from '../model/channel.ts';
import type { Cell } from '../model/column.ts';
import { kindOf } from '../model/dtype.ts';
import { ProblemError } from '../model/problem.ts';
import type { Step } from '../model/recipe.ts';
import type { RowRecord } from '../model/steps/edits.ts';
import { rowsAt, withDigest } from '../run/records.ts';
import { withRunner, type Result, type Runner, type StagedQuery } from '../run/runner.ts';
import { sourceRowsKey } from '../run/same-rows.ts';
import { ancestryOf, beforeInserting, insertedIn, positionIn } from '../run/stage.ts';
import type { Rows, Sequence, Stage, StageColumn } from '../run/stage.ts';
import { factsOf } from '../steps/kinds/index.ts';
import { incomplete } from '../steps/parts/kind.ts';
import { totallingIn } from '../steps/totals/following.ts';

/** Column names that are not safe as keys of an object. */
const RESERVED = ['__proto__', 'constructor', 'prototype'];

export const noSuchCell = () => new ProblemError({ kind: 'refused-message', detail: 'the table has no such cell' });

/** The table that some records come from, and the results from there on. */
export interface Origin {
  rows: Rows;
  results: Result[];
}

export interface TracedRow {
  record: RowRecord;
  origin: Origin;
  /** Among the origin's rows. */
  position: number;
}

/** The first result whose rows the last one still has. A join that is not stored may repeat rows. */
function originOf(results: Result[]): Origin {
  const ancestors = ancestryOf((results.at(-1) as Result).stage.rows);
  const joined = ancestors.findIndex((rows) => rows.kind === 'streamed' && rows.operation.other !== undefined);
  const kept = ancestors.slice(0, joined < 0 ? undefined : joined + 1);
  const rowsOf = ({ stage }: Result) => kept.find(({ key }) => key === stage.rows.key);
  const since = results.slice(results.findIndex(rowsOf));
  return { rows: rowsOf(since[0] as Result) as Rows, results: since };
}

/** A group is known by its keys, since its figures change with every filter before it. */
function identifying({ columns }: Stage, step?: Step): StageColumn[] {
  const isSummary = step && factsOf(step).summarises;
  const keys = isSummary && 'keys' in step ? step.keys.length + Number(step.kind === 'time_buckets') : undefined;
  return columns
    .slice(0, keys)
    .filter(({ name }) => !RESERVED.includes(name))
    .filter(({ dtype }) => !isSummary || keys !== undefined || kindOf(dtype) !== 'float');
}

/** A record's label: its cell in a name or title column, or else in the first column, which is usually the key. */
function labelOf(columns: StageColumn[], cells: Cell[]): string | undefined {
  const filled = columns.flatMap((column, at) => (cells[at]?.trim() ? { ...column, cell: cells[at].trim() } : []));
  const isText = ({ dtype }: StageColumn) => kindOf(dtype) === 'text';
  const chosen = filled.find((column) => isText(column) && /name|title/i.test(column.name)) ?? filled[0];
  return chosen && (/^[-\d.]+$/.test(chosen.cell) ? `${chosen.name} ${chosen.cell}` : chosen.cell);
}

/** Traces rows to their records. `numbers` count from 0 in the last of the `results`. */
export async function traceRows(numbers: number[], results: Result[], runner: Runner): Promise<Map<number, TracedRow>> {
  if (totallingIn(runner.query.recipe.steps))
    throw incomplete(
      'An edit would leave the totals wrong. Edit the rows before the group or pivot, or switch its totals off.',
    );
  const { query, space } = runner;
  const [origin, traced] = [originOf(results), new Map<number, TracedRow>()];
  let sequence: Sequence = (results.at(-1) as Result).stage;
  let left = new Map(numbers.map((number) => [number, number]));

  async function positionsIn(rows: Rows): Promise<Map<number, number>> {
    const found = await rowsAt(sequence, [positionIn(rows)], [...left.values()], space);
    if (found.size < left.size) throw noSuchCell();
    return new Map([...left].map(([number, row]) => [number, Number(found.get(row)?.[0])]));
  }

  for (const rows of ancestryOf(sequence.rows)) {
    if (rows.key === origin.rows.key) break;
    const inserted = insertedIn(rows);
    if (!inserted) continue;
    const own = { rows, results: results.slice(results.findIndex(({ stage }) => stage.rows.key === rows.key)) };
    const positions = await positionsIn(rows);
    [sequence, left] = [{ rows: inserted.parent }, new Map()];
    for (const [number, position] of positions) {
      const before = beforeInserting(inserted, position);
      if (typeof before === 'number') left.set(number, before);
      else traced.set(number, { record: { label: 'a new row', values: {}, added: before }, origin: own, position });
    }
  }

  const { stage, steps } = origin.results[0] as Result;
  const { row_index_name } = query.recipe.source.options;
  const keys = identifying(stage, query.recipe.steps[steps - 1]).filter(({ name }) => name !== row_index_name);
  const positions = await positionsIn(origin.rows);
  const { digest, cells } = await withDigest(origin.rows, keys, [...positions.values()], space);
  const file = steps === 0 ? sourceRowsKey(query, stage.rows.count) : undefined;
  for (const [number, position] of positions) {
    const found = cells.get(position) ?? [];
    const values = Object.fromEntries(keys.map((key, index) => [key.name, found[index] ?? null]));
    const record = { label: labelOf(keys, found), values, seen: { table: digest, row: position + 1, file } };
    traced.set(number, { record, origin, position });
  }
  return traced;
}

export interface RecordsJob {
  query: StagedQuery;
  rows: number[];
}

export const recordsAt = ({ query, rows }: RecordsJob, { signal }: Work): Promise<RowRecord[]> =>
  withRunner(query, { signal, counts: true, isForView: true }, async (runner) => {
    const traced = await traceRows(rows, await runner.results(), runner);
    return rows.map((row) => (traced.get(row) as TracedRow).record);
  });
