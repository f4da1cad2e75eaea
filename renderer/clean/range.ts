import type { Column } from '../../engine/model/column.ts';
import { cellOf } from '../../engine/steps/parts/typed-cell.ts';
import type { Bounds } from '../../engine/steps/parts/conditions.ts';

const DAY_MS = 86_400_000;

/** Whole numbers may be bounded by a fraction. */
export const boundOf = (typed: string, column: Column): string | undefined =>
  cellOf(typed, column) ?? (column.kind === 'integer' ? cellOf(typed, { ...column, kind: 'decimal' }) : undefined);

/** Undefined where neither end is given, or one does not fit. An end that is a day takes in all of that day. */
export function boundsOf(typedFrom: string, typedTo: string, column: Column): Bounds | undefined {
  const [from, to] = [boundOf(typedFrom, column), boundOf(typedTo, column)];
  if ((!from && !to) || (!from && typedFrom.trim()) || (!to && typedTo.trim())) return undefined;
  const day = column.kind === 'datetime' ? cellOf(typedTo, { ...column, kind: 'date' }) : undefined;
  if (!day) return { from, to };
  return { from, to: cellOf(new Date(Date.parse(day) + DAY_MS).toJSON().slice(0, 10), column), openEnd: true };
}
