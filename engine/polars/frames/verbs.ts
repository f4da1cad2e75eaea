import type { Field } from '../../model/dtype.ts';
import { binary, call, cast, col, lit, nodes, when, type Expr } from '../expr.ts';
import { filter, select, type Frame } from '../frame.ts';
import { variant } from '../functions/shapes.ts';
import type { Json } from '../json.ts';
import { schemaNode } from '../scan.ts';
import { all, selected, without, type Selector } from '../selector.ts';

/** For this folder only. */
export const mapped = ({ plan }: Frame, shape: Json): Frame => ({
  plan: { MapFunction: { input: plan, function: shape } },
});

/** The same selector, in which a missing column is no error. */
export function lenient({ selector }: Selector): Selector {
  const { ByName, Union } = selector as { ByName?: { names: string[] }; Union?: Json[] };
  if (Union) return { selector: { Union: Union.map((part) => lenient({ selector: part }).selector) } };
  return { selector: ByName ? { ByName: { ...ByName, strict: false } } : selector };
}

export const drop = (frame: Frame, columns: Selector): Frame => select(frame, [selected(without(all, columns))]);

export const rename = (frame: Frame, pairs: readonly (readonly [string, string])[], strict = true): Frame =>
  mapped(frame, { Rename: { existing: pairs.map(([old]) => old), new: pairs.map(([, name]) => name), strict } });

export interface Distinct {
  subset?: readonly Expr[] | null;
  keep?: 'first' | 'last' | 'any' | 'none';
  ordered: boolean;
}

export const distinct = ({ plan }: Frame, { subset, keep = 'first', ordered }: Distinct): Frame => ({
  plan: {
    Distinct: {
      input: plan,
      options: { subset: subset ? nodes(subset) : null, maintain_order: ordered, keep_strategy: variant(keep) },
    },
  },
});

/** Frames side by side. Shorter ones are filled with nulls, unless `strict` makes that an error. */
export const beside = (frames: readonly Frame[], strict = true): Frame => ({
  plan: {
    HConcat: {
      inputs: frames.map(({ plan }) => plan),
      options: { parallel: true, strict, broadcast_unit_length: false },
    },
  },
});

export type Statistic =
  | 'sum'
  | 'mean'
  | 'median'
  | 'min'
  | 'max'
  | { spread: 'std' | 'var'; ddof: number }
  | { quantile: Expr; method: string };

/** One row, with a null under each column whose type has no such statistic. */
export function summarise(frame: Frame, statistic: Statistic): Frame {
  if (typeof statistic === 'string') return mapped(frame, { Stats: variant(statistic) });
  if ('spread' in statistic) return mapped(frame, { Stats: { [variant(statistic.spread)]: { ddof: statistic.ddof } } });
  return mapped(frame, {
    Stats: { Quantile: { quantile: statistic.quantile.expr, method: variant(statistic.method) } },
  });
}

export const fillNan = (frame: Frame, { expr }: Expr): Frame => mapped(frame, { FillNan: expr });

export const markSorted = (frame: Frame, keys: { column: string; descending: boolean; nulls_last: boolean }[]): Frame =>
  mapped(frame, { Hint: { Sorted: keys } });

/**
 * The same rows, with an error at the first row that is out of order. The streaming engine's windows do not check the
 * order.
 */
export function checkedSorted(frame: Frame, name: string): Frame {
  // A plan cannot raise, but a failed cast quotes its text, which is Polars' own complaint.
  const isBehind = binary(col(name), 'Lt', call('Shift', col(name), lit(1n)));
  const verdict = when(isBehind, lit("argument in operation 'group_by_dynamic' is not sorted"), lit('1'));
  return filter(frame, binary(cast(verdict, 'Int8'), 'Eq', lit(1n)));
}

type Rule<T = string> = (column: string) => T;

export interface Matching {
  schema: readonly Field[];
  extra_columns: string;
  missing_columns: Rule<string | Expr>;
  missing_struct_fields: Rule;
  extra_struct_fields: Rule;
  integer_cast: Rule;
  float_cast: Rule;
}

export function matchToSchema({ plan }: Frame, rules: Matching): Frame {
  const per_column = rules.schema.map(({ name }) => {
    const missing = rules.missing_columns(name);
    return {
      missing_columns: typeof missing === 'string' ? variant(missing) : { InsertWith: missing.expr },
      missing_struct_fields: variant(rules.missing_struct_fields(name)),
      extra_struct_fields: variant(rules.extra_struct_fields(name)),
      integer_cast: variant(rules.integer_cast(name)),
      float_cast: variant(rules.float_cast(name)),
    };
  });
  const match_schema = schemaNode(rules.schema);
  return {
    plan: { MatchToSchema: { input: plan, match_schema, per_column, extra_columns: variant(rules.extra_columns) } },
  };
}
