// What an edit of a cell on screen must store, and where among the steps it goes.
import type { Work } from '../model/channel.ts';
import type { Cell } from '../model/column.ts';
import { kindOf } from '../model/dtype.ts';
import type { EngineCalls } from '../model/engine-calls.ts';
import { ProblemError } from '../model/problem.ts';
import type { Step } from '../model/recipe.ts';
import type { IdentifiedCell, RecordCell } from '../model/steps/edits.ts';
import { isSame } from '../run/place-edits.ts';
import { descendantsOf, respelt, rowsAt, withDigest } from '../run/records.ts';
import { withRunner, type Result, type Runner, type StagedQuery } from '../run/runner.ts';
import { sourceRowsKey } from '../run/same-rows.ts';
import { lineOf, positionIn, valuesOf, type Rows, type Stage, type StageColumn } from '../run/stage.ts';
import { factsOf } from '../steps/kinds/index.ts';
import { columnIn, placesOf, type Place } from './edit-place.ts';

export type IdentifyJob = Pick<EngineCalls['identify']['ask'], 'cells'> & { query: StagedQuery };

/** A JSON object cannot be trusted to keep these keys. */
const RESERVED = ['__proto__', 'constructor', 'prototype'];

/** The results from the first whose rows the last one still has. A join that is not stored may repeat rows. */
function sinceOrigin(results: Result[]): Result[] {
  const line = lineOf((results.at(-1) as Result).stage.rows);
  const joined = line.findIndex((rows) => rows.kind === 'streamed' && rows.operation.other !== undefined);
  const keys = line.slice(0, joined < 0 ? undefined : joined + 1).map(({ key }) => key);
  return results.slice(results.findIndex(({ stage }) => keys.includes(stage.rows.key)));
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

/** A name where the table has one, and otherwise its first column, which is usually its key. */
function labelOf(columns: StageColumn[], cells: Cell[]): string | undefined {
  const filled = columns.flatMap((column, at) => (cells[at]?.trim() ? { ...column, cell: cells[at].trim() } : []));
  const isText = ({ dtype }: StageColumn) => kindOf(dtype) === 'text';
  const chosen = filled.find((column) => isText(column) && /name|title/i.test(column.name)) ?? filled[0];
  return chosen && (/^[-\d.]+$/.test(chosen.cell) ? `${chosen.name} ${chosen.cell}` : chosen.cell);
}

/** A value for a cell on screen, whose record has this `position` in its table. */
interface Typed extends Pick<RecordCell, 'column' | 'old' | 'value'> {
  record: IdentifiedCell['record'];
  position: number;
}

function editAt({ after, made, input, column }: Place, { record, old, value }: Typed): IdentifiedCell {
  const source = column.source?.name;
  return {
    record,
    cell: {
      column: column.name,
      source_column: source && !columnIn(input.stage, source) ? source : undefined,
      old: respelt(old, column),
      value: respelt(value, column),
      duration: kindOf(column.dtype) === 'duration' || undefined,
    },
    after,
    made,
  };
}

/** Tries edits of one column at a place, and gives those whose cells then show what was typed. */
async function passing(edits: Typed[], place: Place, origin: Rows, runner: Runner, signal: AbortSignal) {
  const { recipe } = runner.query;
  // A trial must not ask a model.
  if (recipe.steps.slice(place.after).some((step) => !step.off && factsOf(step).llmHosts)) return [];
  const records = edits.map((edit) => ({ ...edit.record, cells: [editAt(place, edit).cell] }));
  const steps = recipe.steps.toSpliced(place.after, 0, { kind: 'edit_records', records });
  const earlier = (await runner.results()).filter((result) => result.steps > 0);
  const known = place.input.steps > 0 ? place.input : undefined;
  const query = { ...runner.query, recipe: { ...recipe, steps }, known, earlier };
  try {
    return await withRunner(query, { signal, counts: true, isForView: true }, async (trial) => {
      const results = await trial.results();
      const { stage } = results.at(-1) as Result;
      const column = columnIn(stage, edits[0]?.column ?? '');
      if (!column || !lineOf(stage.rows).some(({ key }) => key === origin.key)) return [];
      const lost = trial
        .notices()
        .flatMap((one) => (one.kind === 'lost-edits' && one.step === place.after ? one.edits : []));
      const positions = edits.map(({ position }) => position);
      const rows = await descendantsOf(origin, positions, stage, [column.values], trial.space);
      return edits.filter(({ position, value }, at) => {
        const [row] = rows.get(position) ?? [];
        return row && isSame(value, row.cells[0] ?? null, column) && !lost.some(({ record }) => record === at);
      });
    });
  } catch (error) {
    // The column does not take the value there, or a later step fails on it.
    if (error instanceof ProblemError && !signal.aborted) return [];
    throw error;
  }
}

export function identify({ query, cells }: IdentifyJob, { signal }: Work): Promise<IdentifiedCell[]> {
  return withRunner(query, { signal, counts: true, isForView: true }, async (runner) => {
    const [{ steps }, { space }] = [query.recipe, runner];
    const results = sinceOrigin(await runner.results());
    const [origin, { stage }] = [results[0] as Result, results.at(-1) as Result];
    const rows = lineOf(stage.rows).find(({ key }) => key === origin.stage.rows.key) ?? stage.rows;
    const { row_index_name } = query.recipe.source.options;
    const keys = identifying(origin.stage, steps[origin.steps - 1]).filter(({ name }) => name !== row_index_name);
    const edited = stage.columns.filter(({ name }) => cells.some(({ column }) => column === name));

    const numbers = cells.map(({ row }) => row);
    const shown = await rowsAt(stage, [positionIn(rows), ...valuesOf(edited)], numbers, space);
    const positions = [...shown.values()].map(([position]) => Number(position));
    const { digest, cells: records } = await withDigest(rows, keys, positions, space);
    const file = origin.steps === 0 ? sourceRowsKey(query, origin.stage.rows.count) : undefined;

    const edits = cells.map(({ row, column, value }): Typed => {
      const at = edited.findIndex(({ name }) => name === column);
      const [number, ...old] = shown.get(row) ?? [];
      const [position, found] = [Number(number), records.get(Number(number))];
      if (!found || at < 0) throw new ProblemError({ kind: 'refused-message', detail: 'the table has no such cell' });
      const values = Object.fromEntries(keys.map((key, index) => [key.name, found[index] ?? null]));
      const record = { label: labelOf(keys, found), values, seen: { table: digest, row: position + 1, file } };
      return { record, position, column, old: old[at] ?? null, value };
    });

    const placed = new Map<Typed, IdentifiedCell>();
    for (const column of edited) {
      let fitting = edits.filter((edit) => edit.column === column.name);
      for (const [at, place] of placesOf(column, results, steps).entries()) {
        if (at > 0 && fitting.length > 0) fitting = await passing(fitting, place, rows, runner, signal);
        for (const edit of fitting) placed.set(edit, editAt(place, edit));
      }
    }
    return edits.map((edit) => placed.get(edit) as IdentifiedCell);
  });
}
