import type { Column } from '../../model/column.ts';
import { counted } from '../../model/problems/wording.ts';
import type { BasicStep } from '../../model/steps/basic.ts';
import type { RowRecord } from '../../model/steps/edits.ts';
import { namesOf } from '../parts/columns.ts';
import type { StepKind } from '../parts/kind.ts';
import { polarsStep } from '../parts/polars-step.ts';
import { markingCode, matchOf, recordName, type Match } from '../parts/record-match.ts';
import { col, freshName, listOf } from '../parts/spell.ts';
import { clipped } from '../parts/words.ts';

export const deletionInWords = ({ label }: RowRecord): string => `Delete ${label ? clipped(label) : 'a row'}`;

/** The `numbers` count from 0. */
export function deletingByNumbers(numbers: number[], columns: Column[]): BasicStep {
  if (numbers.length === 0) return polarsStep('df');
  const name = freshName('_row', namesOf(columns));
  const kept = `~${col(name)}.is_in(${listOf(numbers.map(String))})`;
  return polarsStep(`df.with_row_index("${name}").filter(${kept}).drop("${name}")`);
}

export function deletingCode(matches: Match[], columns: Column[], checked: boolean): string {
  if (matches.length === 0) return 'df';
  const name = recordName(columns);
  return [...markingCode(matches, columns, checked), `marked.filter(${col(name)}.is_null()).drop("${name}")`].join(
    '\n',
  );
}

export const deleteRecords: StepKind<'delete_records'> = {
  title: ({ records }) =>
    records.length > 1 ? `Delete ${counted(records.length, 'row')}` : records.map(deletionInWords).join(),
  facts: () => ({ rows: 'subset', reads: [], writes: [] }),
  // This code only gives the result's types. The runner finds the rows itself.
  python: ({ records }, { columns }) =>
    polarsStep(
      deletingCode(
        records.map((record) => matchOf(record, columns, records.length)),
        columns,
        false,
      ),
    ),
};
