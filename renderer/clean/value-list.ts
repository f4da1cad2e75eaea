// The distinct values of a column with their counts, and which of them are ticked.
import type { Cell, Column } from '../../engine/model/column.ts';
import type { Peeked } from '../../engine/model/peek.ts';
import type { Step } from '../../engine/model/recipe.ts';
import { col } from '../../engine/steps/parts/spell.ts';
import { excludeValues, keepValues, searchable, textTest, type Filter } from '../../engine/steps/parts/conditions.ts';

export const MOST_VALUES = 500;

export type Order = 'count' | 'value';

export interface ValueList {
  entries: { value: Cell; count: number }[];
  /** How many there are, listed or not. */
  distinct: number;
}

export const EMPTY: ValueList = { entries: [], distinct: 0 };

/** Null comes first, so that it is listed however many values there are. */
export function valuesQuery(column: Column, search: string, order: Order): Step {
  const found = textTest(searchable({ ...column, name: 'value' }), { how: 'contains', text: search, matchCase: false });
  const keys = order === 'count' ? '"count", "value", descending=[False, True, False]' : '"value"';
  const code = `(df.select(value=${col(column.name)})${search && `.filter(${found})`}
    .group_by("value").agg(count=pl.len()).with_columns(distinct=pl.len())
    .sort(pl.col("value").is_not_null(), ${keys}).head(${MOST_VALUES}))`;
  return { kind: 'polars', code };
}

export const listIn = ({ rows }: Peeked): ValueList => ({
  entries: rows.map(([value = null, count]) => ({ value, count: Number(count) })),
  distinct: Number(rows[0]?.[2] ?? 0),
});

export const isWhole = ({ entries, distinct }: ValueList): boolean => entries.length === distinct;

/** For a list that is whole, which needs no engine to search. */
export function narrowed({ entries }: ValueList, search: string): ValueList {
  const wanted = search.toLowerCase();
  const found = entries.filter(({ value }) => value?.toLowerCase().includes(wanted) ?? wanted === 'null');
  return { entries: found, distinct: found.length };
}

/** Millions of values cannot be listed, so it holds the exceptions to a rule. */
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

export const filterOf = (column: Column, { rest, except }: Ticks): Filter | undefined =>
  except.length > 0 ? (rest ? excludeValues : keepValues)(column, except) : undefined;

const remembered = new Map<string, Ticks>();

export const remember = ({ formula }: Filter, ticks: Ticks): void => void remembered.set(formula, ticks);

/** The filter that this list wrote last for a column, if it can be changed without changing a later step's values. */
export function earlierTicks(steps: Step[], column: Column): { index: number; ticks: Ticks } | undefined {
  for (const [index, step] of [...steps.entries()].reverse()) {
    if (step.off || step.kind === 'sort' || step.kind === 'select') continue;
    if (step.kind !== 'filter') return undefined;
    const ticks = remembered.get(step.formula);
    if (ticks && filterOf(column, ticks)?.formula === step.formula) return { index, ticks };
  }
  return undefined;
}
