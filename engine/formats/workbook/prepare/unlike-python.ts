import type { Problem } from '../../../model/problem.ts';
import type { Spooled } from './spool-sheet.ts';

const REASONS: Partial<Record<Problem['kind'], string>> = {
  'mixed-cells': 'Polars takes a column’s type from its first rows, and reads a later cell of another type as null.',
  'error-cells': 'Polars may give a column with error cells another type.',
  'padded-codes': 'Polars reads a code without the zeros that its format adds.',
  'zero-formulas': 'Polars reads a formula that was never computed as 0.',
  'stray-cells': 'Polars names columns without a header otherwise.',
  'merged-cells': 'Polars takes no column name from the row above the header.',
};

/** Why `read_excel`, given the same sheet and header row, might not give this table. */
export function unlikePython({ plans, notices, detected, laterSheet }: Spooled): string[] {
  const reasons = notices.flatMap((notice) =>
    notice.kind === 'merged-cells' && !notice.header ? [] : (REASONS[notice.kind] ?? []),
  );
  if (detected.has_header && plans.some(({ column }) => /^column_\w+$|_duplicated_\d+$/.test(column.name))) {
    reasons.push('Polars names columns with a blank or repeated header otherwise.');
  }
  if (plans.some(({ column }) => column.kind === 'time')) reasons.push('Polars reads a time of day as a datetime.');
  if (
    plans.some(({ column, reading }) => column.kind !== 'text' && reading.nulls.some((text) => !text.startsWith('#')))
  ) {
    reasons.push('Polars knows other markers of a missing value.');
  }
  if (laterSheet) reasons.push('Polars reads the first sheet unless one is named, and not the one that was open.');
  return [...new Set(reasons)];
}
