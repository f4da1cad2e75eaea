// Code that finds records by their cells.
import { isPattern, type Cell, type Column } from '../../model/column.ts';
import { kindOf, type Field } from '../../model/dtype.ts';
import { ProblemError } from '../../model/problem.ts';
import type { RowRecord } from '../../model/steps/edits.ts';
import { namesOf } from './columns.ts';
import { keeping } from './keeping.ts';
import { isExpression, valueCode } from './spell-cell.ts';
import { call, col, freshName, listOf, literal, quoted } from './spell.ts';

/** A row of the table that a step starts from. */
export interface Match {
  values: [Column, Cell][];
  /** Where several rows have these values: which one is meant, from 1, and of how many. */
  twin?: { nth: number; of: number };
}

const [MOST_TESTS, FEWEST_TESTED] = [2000, 5];
/** More rows than these are found by a join, since a test for each is slow to compile and to run. */
const MOST_TESTED_ROWS = 100;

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

/**
 * Matches a record by those of its stored cells that these columns can hold. `rows` is how many records are sought in
 * all.
 */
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

function testingCode(matches: Match[], name: string): string[] {
  const numbers = matches.map((match, at) => `pl.when(${testOf(match)}).then(${at + 1})`);
  return [`marked = df.with_columns(${name}=${call('pl.coalesce', numbers)})`];
}

/** Undefined unless the matches have the same columns, and Python has a plain value for each of their cells. */
function joiningCode(matches: Match[], columns: Column[], name: string): string[] | undefined {
  const keys = matches[0]?.values.map(([column]) => column.name) ?? [];
  const rows = matches.map(({ values }) => values.map(([column, cell]) => valueCode(cell, column)));
  const isAlike = ({ values }: Match) =>
    values.length === keys.length && values.every(([column], at) => column.name === keys[at]);
  if (keys.length === 0 || keys.some(isPattern) || !matches.every(isAlike) || rows.flat().some(isExpression))
    return undefined;

  const counts = matches.some(({ twin }) => twin) ? ['_nth', '_of'].map((one) => freshName(one, namesOf(columns))) : [];
  const lines = matches.map(({ twin: { nth, of } = { nth: 1, of: 1 } }, at) => {
    const cells = [...(rows[at] ?? []), ...(counts.length > 0 ? [nth, of] : []), at + 1];
    return `    (${cells.join(', ')}),\n`;
  });
  const [nth, of] = counts;
  const [own, on] = nth
    ? [
        `df.with_columns(${nth}=pl.int_range(1, pl.len() + 1).over(keys), ${of}=pl.len().over(keys).cast(pl.Int64))`,
        `keys + ${listOf(counts.map(quoted))}`,
      ]
    : ['df', 'keys'];
  return [
    `keys = ${listOf(keys.map(quoted))}`,
    `rows = [\n${lines.join('')}]`,
    `records = pl.LazyFrame(rows, schema=${on} + ["${name}"], orient="row", infer_schema_length=None)`,
    'records = records.cast({key: df.collect_schema()[key] for key in keys})',
    `marked = ${own}.join(records, on=${on}, how="left", nulls_equal=True, maintain_order="left")${nth ? `.drop(${counts.map(quoted).join(', ')})` : ''}`,
  ];
}

/**
 * Lines that make `marked`, in whose column `recordName` the matches are numbered from 1. `checked` code stops unless
 * each match is exactly one row, which takes a pass over the table.
 */
export function markingCode(matches: Match[], columns: Column[], checked: boolean): string[] {
  const name = recordName(columns);
  const check = [
    `found = marked.select(${col(name)}.drop_nulls().sort()).collect().to_series().to_list()`,
    `assert found == list(range(1, ${matches.length + 1})), "An edited row is gone, has changed or is not unique."`,
  ];
  const joining = matches.length > MOST_TESTED_ROWS ? joiningCode(matches, columns, name) : undefined;
  return [...(joining ?? testingCode(matches, name)), ...(checked ? check : [])];
}
