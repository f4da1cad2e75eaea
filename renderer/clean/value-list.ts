// The distinct values of a column with their counts, and which of them are ticked.
import type { Cell } from '../../engine/model/column.ts';
import type { Peeked } from '../../engine/model/peek.ts';
import type { Step, StepOf } from '../../engine/model/recipe.ts';
import { onlyShows } from '../../engine/steps/kinds/index.ts';
import { isFilter } from './filtered.ts';
import { BLANK } from '../../engine/model/problems/terms.ts';

export interface ValueList {
  entries: { value: Cell; count: number }[];
  /** How many there are, listed or not. */
  distinct: number;
}

export const EMPTY: ValueList = { entries: [], distinct: 0 };

export const listIn = ({ rows }: Peeked): ValueList => ({
  entries: rows.map(([value = null, count]) => ({ value, count: Number(count) })),
  distinct: Number(rows[0]?.[2] ?? 0),
});

export const isWhole = ({ entries, distinct }: ValueList): boolean => entries.length === distinct;

/** Searches a list that holds all the values, without the engine. */
export function narrowed({ entries }: ValueList, search: string): ValueList {
  const wanted = search.toLowerCase();
  const found = entries.filter(
    ({ value }) => value?.toLowerCase().includes(wanted) ?? (BLANK.includes(wanted) || wanted === 'null'),
  );
  return { entries: found, distinct: found.length };
}

/**
 * A column may have millions of values, so `rest` says whether they are ticked, and `except` lists those that differ.
 */
export interface Ticks {
  rest: boolean;
  except: Cell[];
}

export const ALL: Ticks = { rest: true, except: [] };
export const NONE: Ticks = { rest: false, except: [] };

export const isTicked = ({ rest, except }: Ticks, value: Cell): boolean => rest !== except.includes(value);

export function ticked({ rest, except }: Ticks, values: Cell[], on: boolean): Ticks {
  const others = except.filter((value) => !values.includes(value));
  return { rest, except: on === rest ? others : [...others, ...values] };
}

export const filterOf = (column: string, { rest, except }: Ticks): StepOf<'filter_values'> | undefined =>
  except.length > 0 ? { kind: 'filter_values', column, values: except, ...(rest && { exclude: true }) } : undefined;

export const ticksOf = ({ values, exclude = false }: StepOf<'filter_values'>): Ticks => ({
  rest: exclude,
  except: values,
});

/** The last filter by a column's values, if it can be changed without changing a later step's values. */
export function earlierFilter(
  steps: Step[],
  column: string,
): { index: number; step: StepOf<'filter_values'> } | undefined {
  for (const [index, step] of [...steps.entries()].reverse()) {
    if (step.off || step.kind === 'sort' || onlyShows(step)) continue;
    if (!isFilter(step)) return undefined;
    if (step.kind === 'filter_values' && step.column === column) return { index, step };
  }
  return undefined;
}
