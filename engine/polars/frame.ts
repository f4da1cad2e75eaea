import { nodes, type Expr } from './expr.ts';
import type { Json } from './json.ts';

/** A lazy frame in Polars' plan format, which only this folder looks into. It is plain data. */
export interface Frame {
  readonly plan: Json;
}

export interface SortKey {
  by: Expr;
  descending: boolean;
  nullsLast: boolean;
}

const PROJECTION = { run_parallel: true, duplicate_check: true, should_broadcast: true };

export const select = ({ plan }: Frame, exprs: readonly Expr[]): Frame => ({
  plan: { Select: { expr: nodes(exprs), input: plan, options: PROJECTION } },
});

export const withColumns = ({ plan }: Frame, exprs: readonly Expr[]): Frame => ({
  plan: { HStack: { input: plan, exprs: nodes(exprs), options: PROJECTION } },
});

export const filter = ({ plan }: Frame, predicate: Expr): Frame => ({
  plan: { Filter: { input: plan, predicate: predicate.expr } },
});

export const MOST_ROWS = 2 ** 32 - 1;

export const slice = ({ plan }: Frame, offset: number, length = MOST_ROWS): Frame => ({
  plan: { Slice: { input: plan, offset, len: Math.min(length, MOST_ROWS) } },
});

/** An ascending key, with nulls last. */
export const ascendingBy = (by: Expr): SortKey => ({ by, descending: false, nullsLast: true });

/** Ties keep their order. */
export const sort = ({ plan }: Frame, keys: readonly SortKey[]): Frame => ({
  plan: {
    Sort: {
      input: plan,
      by_column: keys.map(({ by }) => by.expr),
      slice: null,
      sort_options: {
        descending: keys.map(({ descending }) => descending),
        nulls_last: keys.map(({ nullsLast }) => nullsLast),
        multithreaded: true,
        maintain_order: true,
        limit: null,
      },
    },
  },
});

export const withRowIndex = ({ plan }: Frame, name: string, offset = 0): Frame => ({
  plan: { MapFunction: { input: plan, function: { RowIndex: { name, offset } } } },
});

/** `diagonal` aligns columns by name, and `relaxed` widens types that differ. */
export const concat = (frames: readonly Frame[], { diagonal = false, relaxed = false } = {}): Frame => ({
  plan: {
    Union: {
      inputs: frames.map(({ plan }) => plan),
      args: {
        parallel: true,
        rechunk: false,
        to_supertypes: relaxed,
        diagonal,
        strict: false,
        from_partitioned_ds: false,
        maintain_order: true,
      },
    },
  },
});
