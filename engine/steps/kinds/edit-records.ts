import type { Cell, Column } from '../../model/column.ts';
import { kindOf, type Field } from '../../model/dtype.ts';
import { ProblemError } from '../../model/problem.ts';
import { counted } from '../../model/problems/wording.ts';
import type { StepOf } from '../../model/recipe.ts';
import { shownIn, type EditedRecord, type RecordCell } from '../../model/steps/edits.ts';
import { namesOf } from '../parts/columns.ts';
import type { StepKind } from '../parts/kind.ts';
import { polarsStep } from '../parts/polars-step.ts';
import { call, col, freshName, literal } from '../parts/spell.ts';
import { clipped, namesInWords, valueInWords } from '../parts/words.ts';
import { editedColumns } from './edit.ts';
import { keeping } from './filter-values.ts';

/** “amount of Bo: 20 → 21” */
export function editInWords({ label }: EditedRecord, cell: RecordCell): string {
  const change = [cell.old, cell.value].map((value) => valueInWords(shownIn(cell, value))).join(' → ');
  return `${clipped(cell.column)}${label ? ` of ${clipped(label)}` : ''}: ${change}`;
}

const columnsOf = ({ records }: StepOf<'edit_records'>): string[] => [
  ...new Set(records.flatMap(({ cells }) => cells.map(({ column }) => column))),
];

/** A row of the table that a step starts from, and the cells to set in it. */
export interface Match {
  values: [Column, Cell][];
  /** Where several rows have these values: which one is meant, from 1, and of how many. */
  twin?: { nth: number; of: number };
  cells: { column: string; value: Cell }[];
}

const [MOST_TESTS, FEWEST_TESTED] = [2000, 5];

/** The columns by which code finds so many rows. A test of every cell of many wide rows takes minutes to compile. */
export const testedOf = <One extends Field>(columns: One[], rows: number): One[] =>
  columns
    .filter(({ dtype }) => !['nested', 'binary'].includes(kindOf(dtype)))
    .slice(0, Math.max(FEWEST_TESTED, MOST_TESTS / rows));

function testOf({ values, twin }: Match): string {
  const tests = values.map(([column, cell]) => keeping(column, [cell]));
  const test = tests.length > 0 ? call('pl.all_horizontal', tests) : 'pl.repeat(True, pl.len())';
  return twin ? `${test} & (${test}.cum_sum() == ${twin.nth}) & (${test}.sum() == ${twin.of})` : test;
}

/** `checked` code stops unless each match is exactly one row, which takes a pass over the table. */
export function matchingCode(matches: Match[], columns: Column[], checked: boolean): string {
  if (matches.length === 0) return 'df';
  const name = freshName('_record', namesOf(columns));
  const numbers = matches.map((match, at) => `pl.when(${testOf(match)}).then(${at + 1})`);
  const cells = matches.flatMap((match, at) => match.cells.map((cell) => ({ ...cell, row: at + 1 })));
  const check = [
    `found = marked.select(${col(name)}.drop_nulls().sort()).collect().to_series().to_list()`,
    `assert found == list(range(1, ${matches.length + 1})), "An edited row is gone, has changed or is not unique."`,
  ];
  return [
    `marked = df.with_columns(${name}=${call('pl.coalesce', numbers)})`,
    ...(checked ? check : []),
    `marked${editedColumns(cells, columns, name)}`,
  ].join('\n');
}

function fits(cell: Cell, column: Column): boolean {
  try {
    literal(cell, column);
    return true;
  } catch (error) {
    if (error instanceof ProblemError) return false;
    throw error;
  }
}

export const editRecords: StepKind<'edit_records'> = {
  title(step) {
    const titles = step.records.flatMap((record) => record.cells.map((cell) => editInWords(record, cell)));
    return titles.length > 1
      ? `Edit ${counted(titles.length, 'cell')} in ${namesInWords(columnsOf(step))}`
      : titles.join();
  },
  facts: (step) => ({ rows: 'same', reads: columnsOf(step), writes: columnsOf(step) }),
  // This serves for types, and for tracing a fault. Rows come from the runner, which finds each record by itself.
  python({ records }, { columns }) {
    const [names, tested] = [namesOf(columns), testedOf(columns, records.length)];
    const matches = records.map(({ values, cells }) => ({
      values: tested.flatMap((column): Match['values'] => {
        const cell = Object.hasOwn(values, column.name) ? values[column.name] : undefined;
        return cell !== undefined && fits(cell, column) ? [[column, cell]] : [];
      }),
      cells: cells.filter(({ column }) => names.includes(column)),
    }));
    return polarsStep(matchingCode(matches, columns, false));
  },
};
