// What an edit of a cell on screen must store, and where among the steps it goes.
import type { Work } from '../model/channel.ts';
import type { Cell } from '../model/column.ts';
import { kindOf } from '../model/dtype.ts';
import type { EngineCalls } from '../model/engine-calls.ts';
import { ProblemError } from '../model/problem.ts';
import type { Step } from '../model/recipe.ts';
import { isTextStep } from '../model/steps/basic.ts';
import type { IdentifiedCell } from '../model/steps/edits.ts';
import { rowsAt, withDigest } from '../run/records.ts';
import { withRunner, type Result, type StagedQuery } from '../run/runner.ts';
import { lineOf, positionIn, valuesOf, type Stage, type StageColumn } from '../run/stage.ts';
import { factsOf, isLayout } from '../steps/kinds/index.ts';
import { attributesIn, parse } from '../steps/parts/parsed.ts';
import { touchedBy } from '../steps/touched.ts';

export type IdentifyJob = Pick<EngineCalls['identify']['ask'], 'cells'> & { query: StagedQuery };

/** A JSON object cannot be trusted to keep these keys. */
const RESERVED = ['__proto__', 'constructor', 'prototype'];

const columnIn = ({ columns }: Stage, name: string) => columns.find((column) => column.name === name);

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

const mayRead = (step: Step, name: string): boolean =>
  (isTextStep(step) ? touchedBy([step])?.includes(name) : factsOf(step).reads.includes(name)) ?? true;

/** An edit before such a step would bring the row's duplicates back. */
const removesDuplicates = (step: Step, name: string): boolean =>
  step.kind === 'remove_duplicates'
    ? (step.columns?.includes(name) ?? true)
    : isTextStep(step) && attributesIn(parse(step)?.parts ?? []).includes('unique');

/** A column as it was before a step that has left its values alone. */
function columnBefore(column: StageColumn, step: Step, before: Stage, after: Stage): StageColumn | undefined {
  if (step.kind === 'edit_records') return columnIn(before, column.name);
  const same = before.columns.filter(({ values }) => values.key === column.values.key);
  const isRenamed = ({ name, values }: StageColumn) => columnIn(after, name)?.values.key !== values.key;
  return same.find(({ name }) => name === column.name) ?? same.find(isRenamed);
}

type Place = Pick<IdentifiedCell, 'after' | 'made' | 'unmoved'> & { name: string; stage: Stage };

/**
 * An edit goes before the first step that computes a column from its own, so that this follows it. Otherwise it goes
 * last, where a filter or a sort does not move its row away.
 */
function placeOf(shown: StageColumn, results: Result[], steps: Step[]): Place {
  let [column, { stage: after, steps: made }] = [shown, results.at(-1) as Result];
  let place = { after: steps.length, name: shown.name, stage: after };
  let isLast = true;
  for (const earlier of results.slice(0, -1).reverse()) {
    const [index, before] = [steps.findLastIndex(({ off }, at) => !off && at < made), earlier.stage];
    const step = steps[index] as Step;
    const source = columnBefore(column, step, before, after);
    if (!source || (removesDuplicates(step, source.name) && before.rows.key !== after.rows.key)) break;
    const computes = after.columns.some(({ name, values }) => columnIn(before, name)?.values.key !== values.key);
    isLast &&= isLayout(step);
    if (isLast || (step.kind !== 'edit_records' && computes && mayRead(step, source.name)))
      place = { after: index, name: source.name, stage: before };
    [column, after, made] = [source, before, earlier.steps];
  }
  const sameRows = steps.slice(
    steps.slice(0, made).findLastIndex((step) => !step.off && factsOf(step).summarises) + 1,
    made,
  );
  const unmoved = sameRows.flatMap((step) =>
    step.kind === 'column' && !step.off && step.name !== column.name && factsOf(step).reads.includes(column.name)
      ? step.name
      : [],
  );
  return { ...place, made, unmoved: unmoved.filter((name) => columnIn((results.at(-1) as Result).stage, name)) };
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
    const places = edited.map((column) => placeOf(column, results, steps));

    const numbers = cells.map(({ row }) => row);
    const shown = await rowsAt(stage, [positionIn(rows), ...valuesOf(edited)], numbers, space);
    const positions = [...shown.values()].map(([position]) => Number(position));
    const { digest, cells: records } = await withDigest(rows, keys, positions, space);

    return cells.map(({ row, column }) => {
      const at = edited.findIndex(({ name }) => name === column);
      const [position, ...old] = shown.get(row) ?? [];
      const [record, place] = [records.get(Number(position)), places[at]];
      if (!record || !place) throw new ProblemError({ kind: 'refused-message', detail: 'the table has no such cell' });
      const { name, stage: input, ...where } = place;
      const source = columnIn(input, name)?.source?.name;
      return {
        record: {
          label: labelOf(keys, record),
          values: Object.fromEntries(keys.map((key, index) => [key.name, record[index] ?? null])),
          seen: { table: digest, row: Number(position) + 1 },
        },
        cell: {
          column: name,
          source_column: source && !columnIn(input, source) ? source : undefined,
          old: old[at] ?? null,
        },
        ...where,
      };
    });
  });
}
