import type { Cell, Column } from '../../model/column.ts';
import { counted } from '../../model/problems/wording.ts';
import type { StepOf } from '../../model/recipe.ts';
import { shownIn, type EditedRecord, type RecordCell } from '../../model/steps/edits.ts';
import { namesOf } from '../parts/columns.ts';
import type { StepKind } from '../parts/kind.ts';
import { polarsStep } from '../parts/polars-step.ts';
import { markingCode, matchOf, recordName, type Match } from '../parts/record-match.ts';
import { clipped, namesInWords, valueInWords } from '../parts/words.ts';
import { editedColumns } from './edit.ts';

/** “amount of Bo: 20 → 21” */
export function editInWords({ label }: EditedRecord, cell: RecordCell): string {
  const change = [cell.old, cell.value].map((value) => valueInWords(shownIn(cell, value))).join(' → ');
  return `${clipped(cell.column)}${label ? ` of ${clipped(label)}` : ''}: ${change}`;
}

const columnsOf = ({ records }: StepOf<'edit_records'>): string[] => [
  ...new Set(records.flatMap(({ cells }) => cells.map(({ column }) => column))),
];

export type EditedMatch = Match & { cells: { column: string; value: Cell }[] };

export function editingCode(matches: EditedMatch[], columns: Column[], checked: boolean): string {
  if (matches.length === 0) return 'df';
  const cells = matches.flatMap((match, at) => match.cells.map((cell) => ({ ...cell, row: at + 1 })));
  const edited = `marked${editedColumns(cells, columns, recordName(columns))}`;
  return [...markingCode(matches, columns, checked), edited].join('\n');
}

export const editRecords: StepKind<'edit_records'> = {
  title(step) {
    const titles = step.records.flatMap((record) => record.cells.map((cell) => editInWords(record, cell)));
    return titles.length > 1
      ? `Edit ${counted(titles.length, 'cell')} in ${namesInWords(columnsOf(step))}`
      : titles.join();
  },
  facts: (step) => ({ rows: 'same', reads: columnsOf(step), writes: columnsOf(step) }),
  // This code only gives the result's types, and lets a fault be traced to its step. The runner finds the rows itself.
  python({ records }, { columns }) {
    const names = namesOf(columns);
    const matches = records.map((record) => ({
      ...matchOf(record, columns, records.length),
      cells: record.cells.filter(({ column }) => names.includes(column)),
    }));
    return polarsStep(editingCode(matches, columns, false));
  },
};
