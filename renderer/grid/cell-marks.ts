// The cells that the grid points out as changed, added or removed.
import type { Problem } from '../../engine/model/problem.ts';
import { BLANK, EMPTY_TEXT } from '../../engine/model/problems/terms.ts';
import { shownText } from '../../engine/model/shown-text.ts';
import { ARROW, type Change } from '../../engine/model/steps/compare.ts';
import type { Rows } from '../view/rows.ts';

export interface CellMark {
  change: Change;
  /** What a changed cell held before, as text for its tooltip. */
  old?: string;
}

export type Counts = Extract<Problem, { kind: 'compared' }>;

/** What the last comparison among the steps has found. */
export const comparisonIn = ({ notices }: Rows): Counts | undefined =>
  notices.findLast((notice) => notice.kind === 'compared');

/** The marks of one row, by column. Undefined where it can have none. */
type RowMarks = ((column: number) => CellMark | undefined) | undefined;

function editedIn({ edited, columns }: Rows, row: number): RowMarks {
  const olds = edited?.get(row);
  if (!olds) return undefined;
  if (olds === 'inserted') return () => ({ change: 'added' });
  return (at) => {
    const column = columns[at];
    const old = column && olds.get(column.name);
    if (!column || old === undefined) return undefined;
    return { change: 'changed', old: old ? shownText(old, column) : old === null ? BLANK : EMPTY_TEXT };
  };
}

function comparedIn(rows: Rows, row: number): RowMarks {
  const counts = comparisonIn(rows);
  if (!counts) return undefined;
  const cellOf = (name?: string) => {
    const column = rows.columns.findIndex((one) => one.name === name);
    return column < 0 ? undefined : rows.peek(row, column);
  };
  const change = cellOf(counts.changeColumn);
  if (change === 'added' || change === 'removed') return () => ({ change });
  if (counts.listColumn === undefined) return undefined;
  // A value may itself contain an arrow. The list of changed columns settles that, if it has loaded and no column was
  // renamed.
  const list = cellOf(counts.listColumn);
  const isListed = ({ name }: { name: string }) => `, ${list}, `.includes(`, ${name}, `);
  const changed = list ? rows.columns.filter(isListed) : [];
  return (column) => {
    const [old, ...rest] = rows.peek(row, column)?.split(ARROW) ?? [];
    const isOther = changed.length > 0 && !changed.some((one) => one === rows.columns[column]);
    return rest.length > 0 && !isOther ? { change: 'changed', old } : undefined;
  };
}

export const marksIn = (rows: Rows, row: number): RowMarks => editedIn(rows, row) ?? comparedIn(rows, row);
