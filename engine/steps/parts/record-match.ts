// Code that finds records by their cells.
import type { Cell, Column } from '../../model/column.ts';
import { kindOf, type Field } from '../../model/dtype.ts';
import { ProblemError } from '../../model/problem.ts';
import type { RowRecord } from '../../model/steps/edits.ts';
import { namesOf } from './columns.ts';
import { keeping } from './keeping.ts';
import { call, col, freshName, literal } from './spell.ts';

/** A row of the table that a step starts from. */
export interface Match {
  values: [Column, Cell][];
  /** Where several rows have these values: which one is meant, from 1, and of how many. */
  twin?: { nth: number; of: number };
}

const [MOST_TESTS, FEWEST_TESTED] = [2000, 5];

/** The columns by which code finds so many rows. A test of every cell of many wide rows takes minutes to compile. */
export const testedOf = <One extends Field>(columns: One[], rows: number): One[] =>
  columns
    .filter(({ dtype }) => !['nested', 'binary'].includes(kindOf(dtype)))
    .slice(0, Math.max(FEWEST_TESTED, MOST_TESTS / rows));

function fits(cell: Cell, column: Column): boolean {
  try {
    literal(cell, column);
    return true;
  } catch (error) {
    if (error instanceof ProblemError) return false;
    throw error;
  }
}

/** One of so many `rows`, by those of its stored cells that these columns can hold. */
export const matchOf = ({ values }: RowRecord, columns: Column[], rows: number): Match => ({
  values: testedOf(columns, rows).flatMap((column): Match['values'] => {
    const cell = Object.hasOwn(values, column.name) ? values[column.name] : undefined;
    return cell !== undefined && fits(cell, column) ? [[column, cell]] : [];
  }),
});

function testOf({ values, twin }: Match): string {
  const tests = values.map(([column, cell]) => keeping(column, [cell]));
  const test = tests.length > 0 ? call('pl.all_horizontal', tests) : 'pl.repeat(True, pl.len())';
  return twin ? `${test} & (${test}.cum_sum() == ${twin.nth}) & (${test}.sum() == ${twin.of})` : test;
}

export const recordName = (columns: Column[]): string => freshName('_record', namesOf(columns));

/**
 * Lines that make `marked`, in whose column `recordName` the matches are numbered from 1. `checked` code stops unless
 * each match is exactly one row, which takes a pass over the table.
 */
export function markingCode(matches: Match[], columns: Column[], checked: boolean): string[] {
  const name = recordName(columns);
  const numbers = matches.map((match, at) => `pl.when(${testOf(match)}).then(${at + 1})`);
  const check = [
    `found = marked.select(${col(name)}.drop_nulls().sort()).collect().to_series().to_list()`,
    `assert found == list(range(1, ${matches.length + 1})), "An edited row is gone, has changed or is not unique."`,
  ];
  return [`marked = df.with_columns(${name}=${call('pl.coalesce', numbers)})`, ...(checked ? check : [])];
}
