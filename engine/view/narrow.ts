// Each step would send, hash and walk every column of a wide CSV, which takes seconds for thousands. So a recipe that only
// filters, sorts and adds columns runs over the columns that it names, and the others are put back into its results.
import type { Reading } from '../formats/types/reading.ts';
import type { Table } from '../formats/table.ts';
import { problemOf } from '../model/problem.ts';
import type { Step } from '../model/recipe.ts';
import { col } from '../polars/expr.ts';
import { select, type Frame } from '../polars/frame.ts';
import { withoutUnread } from '../polars/holding/prune.ts';
import type { StagedQuery } from '../run/runner.ts';
import { sourceKey, sourceStage } from '../run/source-stage.ts';
import type { Stage } from '../run/stage.ts';
import { touchedBy } from '../steps/touched.ts';

const WIDE_COLUMNS = 500;
/** The kinds of step that neither change nor move a column that they do not name. */
const KINDS: Step['kind'][] = ['column', 'filter', 'filter_values', 'filter_range', 'filter_text', 'sort', 'slice'];

const isWide = ({ index, columns }: Table): boolean => index !== undefined && columns.length >= WIDE_COLUMNS;

/** The source's columns that a query needs, unless it needs the whole table. */
function namesFor({ recipe, table, others }: StagedQuery): Set<string> | undefined {
  const steps = recipe.steps.filter(({ off }) => !off);
  const suits = isWide(table) && others.size === 0;
  const read = suits && steps.every(({ kind }) => KINDS.includes(kind)) && touchedBy(steps);
  if (!read) return undefined;
  const written = steps.flatMap((step) => (step.kind === 'column' ? step.name : []));
  const touched = new Set([...read, ...written].map((name) => name.toLowerCase()));
  const [names, notations] = [new Set<string>(), new Set<string>()];
  for (const { name, notation } of table.columns) {
    // VALUE reads text in the notation that all columns agree on, so one column of each stays.
    const way = `${notation?.mark} ${notation?.order} ${notation?.languages}`;
    if (touched.has(name.toLowerCase()) || !notations.has(way)) names.add(name);
    notations.add(way);
  }
  return names;
}

async function narrowed(table: Table, names: Set<string>): Promise<Table> {
  const { format, columns, rows, frame, detected, index, written, stored, spools, files } = table;
  const chosen = (frame: Frame) => select(withoutUnread(frame, names), [...names].map(col));
  const unread: Reading = { type: 'String', nulls: [] };
  const all = columns.map(({ name }) => name);
  return {
    ...{ format, rows, detected, stored, spools, files, notices: [] },
    whole: { key: await sourceKey(table), names: all },
    columns: columns.filter(({ name }) => names.has(name)),
    frame: chosen(frame),
    written: written && { ...written, frame: chosen(written.frame) },
    index: index && { ...index, readings: index.readings.map((own, at) => (names.has(all[at] ?? '') ? own : unread)) },
  };
}

/** Replaces a stage's source columns by those of `source`. The columns that steps have added or rewritten stay. */
function overSource(stage: Stage, source: Stage, isAdded: (name: string) => boolean): Stage {
  const own = new Map(stage.columns.map((column) => [column.name, column]));
  const kept = source.columns.map((column) => {
    const latest = own.get(column.name) ?? column;
    return latest.values.key === column.values.key ? column : latest;
  });
  return { ...stage, columns: [...kept, ...stage.columns.filter(({ name }) => isAdded(name))] };
}

const sourceStages = new WeakMap<Table, Promise<Stage>>();

function wholeStage(table: Table): Promise<Stage> {
  const stage = sourceStages.get(table) ?? sourceStage(table);
  sourceStages.set(table, stage);
  return stage;
}

/** Gives a stage of the narrow query all the columns of the query that was asked. */
export type Widen = <T extends { stage: Stage }>(result: T) => T;

/** Calls `use` with the same query, narrowed to the columns that it needs where that is possible. */
export async function withFewColumns<T>(
  query: StagedQuery,
  use: (query: StagedQuery, widen: Widen) => Promise<T>,
): Promise<T> {
  const names = namesFor(query);
  if (!names) return use(query, (result) => result);
  const [table, whole] = [await narrowed(query.table, names), await wholeStage(query.table)];
  const all = new Set(table.whole?.names);
  const over =
    (source: Stage): Widen =>
    (result) => ({ ...result, stage: overSource(result.stage, source, (name) => !all.has(name)) });
  const known = query.known && over(await sourceStage(table))(query.known);
  return use({ ...query, table, known }, over(whole)).catch((error: unknown) => {
    // The suggestion for a misspelt name may be among the columns that were left out.
    if (!problemOf(error).kind.startsWith('unknown-')) throw error;
    return use(query, (result) => result);
  });
}
