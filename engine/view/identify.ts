// What an edit of a cell on screen must store, and where among the steps it goes.
import type { Work } from '../model/channel.ts';
import { kindOf } from '../model/dtype.ts';
import type { EngineCalls } from '../model/engine-calls.ts';
import { ProblemError } from '../model/problem.ts';
import type { IdentifiedCell, RecordCell } from '../model/steps/edits.ts';
import { isSame } from '../run/place-edits.ts';
import { descendantsOf, respelt, rowsAt } from '../run/records.ts';
import { withRunner, type Result, type Runner, type StagedQuery } from '../run/runner.ts';
import { ancestryOf, valuesOf, type Rows } from '../run/stage.ts';
import { factsOf } from '../steps/kinds/index.ts';
import { columnIn, placesOf, type Place } from './edit-place.ts';
import { noSuchCell, traceRows, type TracedRow } from './records-at.ts';

export type IdentifyJob = Pick<EngineCalls['identify']['ask'], 'cells'> & { query: StagedQuery };

/** A value for a cell on screen. */
type Typed = TracedRow & Pick<RecordCell, 'column' | 'old' | 'value'>;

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
      if (!column || !ancestryOf(stage.rows).some(({ key }) => key === origin.key)) return [];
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
    const results = await runner.results();
    const { stage } = results.at(-1) as Result;
    const edited = stage.columns.filter(({ name }) => cells.some(({ column }) => column === name));
    const numbers = cells.map(({ row }) => row);
    const traced = await traceRows(numbers, results, runner);
    const shown = await rowsAt(stage, valuesOf(edited), numbers, runner.space);

    const edits = cells.map(({ row, column, value }): Typed => {
      const [at, found] = [edited.findIndex(({ name }) => name === column), traced.get(row)];
      if (!found || at < 0) throw noSuchCell();
      return { ...found, column, old: shown.get(row)?.[at] ?? null, value };
    });

    const placed = new Map<Typed, IdentifiedCell>();
    for (const origin of new Set(edits.map((edit) => edit.origin))) {
      for (const column of edited) {
        let fitting = edits.filter((edit) => edit.origin === origin && edit.column === column.name);
        const isNewRow = fitting.some(({ record }) => record.added !== undefined);
        for (const [at, place] of placesOf(column, origin.results, query.recipe.steps, isNewRow).entries()) {
          if (at > 0 && fitting.length > 0) fitting = await passing(fitting, place, origin.rows, runner, signal);
          for (const edit of fitting) placed.set(edit, editAt(place, edit));
        }
      }
    }
    return edits.map((edit) => placed.get(edit) as IdentifiedCell);
  });
}
