// The cells that were typed in the grid, which an export spells as Save Changes does.
import { readRowsAt } from '../../formats/csv/prepare/rows.ts';
import type { Reading } from '../../formats/types/reading.ts';
import { kindOf } from '../../model/dtype.ts';
import { findRecords } from '../../run/find-records.ts';
import { respelt, rowsAt } from '../../run/records.ts';
import type { Runner } from '../../run/runner.ts';
import { sourceStage } from '../../run/source-stage.ts';
import type { Stage, StageColumn } from '../../run/stage.ts';
import { cellLike, EXAMPLE_ROWS, notationOf } from './like-column.ts';
import { readingOf, type TypedCells } from './changed-cells.ts';

/** A column's cells in some rows, as the file spells them. The index would give their values. */
async function textsAt(rows: number[], { name, source }: StageColumn, stage: Stage, { query, space }: Runner) {
  const { index, columns } = query.table;
  if (!index) return rowsAt(stage, source?.text ? [source.text] : [], rows, space);
  const readings = index.readings.map((): Reading => ({ type: 'String', nulls: [] }));
  const [found, place] = [
    await readRowsAt({ ...index, readings }, rows),
    columns.findIndex((one) => one.name === name),
  ];
  return new Map(rows.map((row, at) => [row, [found[at]?.[place] ?? null]]));
}

export async function typedCells(runner: Runner, stage: Stage): Promise<TypedCells> {
  const { query, space } = runner;
  const { table, recipe } = query;
  const records = recipe.steps.flatMap((step) => (step.kind === 'edit_records' && !step.off ? step.records : []));
  const typed: TypedCells = new Map();
  if (records.length === 0 || !table.written) return typed;
  const source = await sourceStage(table);
  const old = records.filter(({ added }) => added === undefined);
  const found = await findRecords(old, query, [source], [], space);
  const first = Array.from({ length: EXAMPLE_ROWS }, (_, row) => row);

  for (const column of stage.columns.filter(({ source }) => source?.original)) {
    const own = source.columns.find(({ name }) => name === column.source?.name);
    const edits = records.flatMap((record) => {
      const row = found.get(record);
      const cells = record.cells.filter((cell) => (cell.source_column ?? cell.column) === own?.name);
      return cells.map(({ value }) => ({ value, row: typeof row === 'object' ? row.number : undefined }));
    });
    if (!own?.source?.text || edits.length === 0) continue;
    const numbers = [...first, ...edits.flatMap(({ row }) => row ?? [])];
    const rows = await rowsAt(source, [own.values], numbers, space);
    const texts = await textsAt([...rows.keys()], own, source, runner);
    const textIn = (row = -1) => texts.get(row)?.map((text) => ({ text, quoted: false })) ?? [];
    const examples = first.flatMap(textIn);
    const { notation } = table.columns.find(({ name }) => name === own.name) ?? {};
    const reading = readingOf(own.name, table) ?? { type: own.dtype, nulls: [], notation };
    const cells = edits.map(({ value, row = -1 }) => ({
      old: rows.get(row)?.[0] ?? null,
      value: respelt(value, column),
      text: cellLike({ value, kind: kindOf(column.dtype) }, [...textIn(row), ...examples], reading, notationOf(table))
        .text,
    }));
    typed.set(column.name, cells);
  }
  return typed;
}
