// The narrowest type that holds every cell of a column.
import type { Problem } from '../../../model/problem.ts';
import { excerpt, widened } from '../../types/advice.ts';
import type { Reading } from '../../types/reading.ts';
import { addressOf } from './cell.ts';
import type { CellCounts } from './tally.ts';
import type { CellKind } from './value.ts';
import { datetime } from '../../../model/dtype.ts';

const FAMILIES: Partial<Record<CellKind, CellKind>> = {
  integer: 'float',
  long: 'float',
  date: 'datetime',
  time: 'duration',
};

/** Kinds of one family can share a column that is not text. */
export const familyOf = (holds: CellKind): CellKind => FAMILIES[holds] ?? holds;

export const isValue = (holds: CellKind): boolean => holds !== 'error' && holds !== 'nothing';

/** The family with the most cells, and among equals the first. */
export function usualFamily(counts: [CellKind, number][]): CellKind | undefined {
  const totals = new Map<CellKind, number>();
  for (const [holds, count] of counts) {
    if (isValue(holds)) totals.set(familyOf(holds), (totals.get(familyOf(holds)) ?? 0) + count);
  }
  return [...totals].sort(([, a], [, b]) => b - a)[0]?.[0];
}

const DATE = '%Y-%m-%d';
const TIME = '%H:%M:%S%.f';

/** `was` is the type that the recipe remembers: durations under a day look like times. */
export function readingFor({ kinds }: CellCounts, was = ''): Reading | 'duration' {
  const held = [...kinds.keys()].filter(isValue);
  const [family, other] = new Set(held.map(familyOf));
  const nulls: string[] = [];
  if (was.startsWith('Duration') && held.every((holds) => holds === 'time')) return 'duration';
  if (!family || family === 'text' || other || (kinds.has('long') && kinds.has('float')))
    return { type: 'String', nulls };
  if (kinds.has('duration')) return 'duration';
  if (kinds.has('time')) return { type: 'Time', nulls, formats: [TIME] };
  if (kinds.has('datetime')) {
    const formats = [`${DATE} ${TIME}`, ...(kinds.has('date') ? [DATE] : [])];
    return { type: datetime('ms'), nulls, formats };
  }
  if (kinds.has('date')) return { type: 'Date', nulls, formats: [DATE] };
  if (kinds.has('boolean')) return { type: 'Boolean', nulls };
  return { type: kinds.has('float') ? 'Float64' : 'Int64', nulls };
}

/** Names the cell that made a column text. A few numbers in a column of text get no notice. */
export function mixedNotice(column: string, { kinds }: CellCounts): Problem | undefined {
  const held = [...kinds].filter(([holds]) => isValue(holds));
  const usual = usualFamily(held.map(([holds, { count }]) => [holds, count]));
  const expected = usual === 'text' ? familyOf(held[0]?.[0] ?? 'text') : usual;
  const misfit = held.find(([holds]) => familyOf(holds) !== expected)?.[1] ?? kinds.get('long');
  if (expected === 'text' || !misfit) return undefined;
  const { fixes } = widened(column, { value: misfit.text, line: misfit.row });
  return { kind: 'mixed-cells', column, cell: addressOf(misfit), value: excerpt(misfit.text), fixes };
}
