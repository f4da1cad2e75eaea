// Computes the formula columns of inserted rows. Rows are inserted after the last filter or sort, so earlier formula
// steps never see them.
import type { Cell } from '../model/column.ts';
import { sameType } from '../model/dtype.ts';
import { ProblemError } from '../model/problem.ts';
import type { NumberedCell } from '../model/steps/edits.ts';
import { collectCells } from '../polars/cells.ts';
import { inlineFrame } from '../polars/inline.ts';
import { compileStep } from '../steps/compile.ts';
import { fieldOf, nameOf } from './column-store.ts';
import type { Stage, StageColumn, Values } from './stage.ts';
import { withComputed, type FormulaValues } from './stage-frame.ts';
import type { Workspace } from './workspace.ts';

export interface TypedRow {
  /** From 1. */
  row: number;
  /** One for each column of the last stage. */
  cells: Cell[];
  /** The columns that were typed into, which no formula overwrites. */
  typed: Set<StageColumn>;
}

const beneath = (values: Values): Values => (values.kind === 'inherited' ? beneath(values.from) : values);

/** The column of the last stage that holds what each earlier one has become, by the earlier one's key. */
function heirsOf(stages: Stage[]): Map<string, StageColumn> {
  const [{ columns }, heirs] = [stages.at(-1) as Stage, new Map<string, StageColumn>()];
  for (const { name, source, values } of stages.flatMap((stage) => stage.columns)) {
    const heir = columns.find((one) => (source ? one.source?.name === source.name : one.name === name));
    // A copy of a column is no heir of it.
    if (heir && !heirs.has(beneath(values).key) && sameType(heir.dtype, values.dtype))
      heirs.set(beneath(values).key, heir);
  }
  return heirs;
}

/** For rows that were typed into in the same columns. */
async function computed(rows: TypedRow[], stages: Stage[], { job }: Workspace): Promise<NumberedCell[]> {
  const [{ columns }, heirs] = [stages.at(-1) as Stage, heirsOf(stages)];
  const isGiven = (column?: StageColumn) => column && (column.source !== undefined || rows[0]?.typed.has(column));
  const [formulas, leaves] = [new Map<string, FormulaValues>(), new Map<string, Values>()];
  function visit(given: Values): Values {
    const values = beneath(given);
    if (formulas.has(values.key)) return values;
    // A formula with a call is not computed, since the call may go to a model.
    if (values.kind !== 'formula' || values.formula.calls || isGiven(heirs.get(values.key)))
      leaves.set(values.key, values);
    else formulas.set(values.key, { ...values, inputs: values.inputs.map(visit) });
    return values;
  }
  const wanted = columns
    .filter((column) => !isGiven(column))
    .map((column) => ({ column, values: visit(column.values) }));
  if (formulas.size === 0) return [];

  const blanks = rows.map(() => null);
  const blank = inlineFrame([
    { name: nameOf({ key: 'row' }), dtype: 'String', cells: blanks },
    ...[...leaves.values()].map((values) => ({ ...fieldOf(values), cells: blanks })),
  ]);
  const cells = [...leaves.values()].flatMap((values) => {
    const at = columns.indexOf(heirs.get(values.key) as StageColumn);
    return rows.map((one, row) => ({ row: row + 1, column: nameOf(values), value: one.cells[at] ?? null }));
  });
  const filled = cells.filter(({ value }) => value !== null);
  const { frame } = await compileStep({ kind: 'edit', cells: filled }, 0, blank, new Map(), job);
  const fields = wanted.map(({ values }) => fieldOf(values));
  const results = await collectCells(withComputed(frame, [...formulas.values()]), fields);
  return rows.flatMap(({ row, cells }, down) =>
    wanted.flatMap(({ column }, across) => {
      const value = results[down]?.[across] ?? null;
      return value === cells[columns.indexOf(column)] ? [] : { row, column: column.name, value };
    }),
  );
}

/** The cells that the formulas of earlier steps give in new rows, as far as they look at their own row only. */
export async function formulaCells(rows: TypedRow[], stages: Stage[], space: Workspace): Promise<NumberedCell[]> {
  const { columns } = stages.at(-1) as Stage;
  const [groups, cells] = [new Map<string, TypedRow[]>(), [] as NumberedCell[][]];
  for (const row of rows) {
    const key = columns.map((column) => !column.source && row.typed.has(column)).join();
    if (!groups.get(key)?.push(row)) groups.set(key, [row]);
  }
  for (const group of groups.values()) {
    // A row that is half typed may not suit a formula yet.
    const unlessUnsuited = (error: unknown) => (error instanceof ProblemError ? [] : Promise.reject(error));
    cells.push(await computed(group, stages, space).catch(unlessUnsuited));
  }
  return cells.flat();
}
