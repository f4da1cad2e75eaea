import type { Expr } from '../expr.ts';
import type { Frame } from '../frame.ts';
import { element } from '../functions/lists.ts';
import { variant } from '../functions/shapes.ts';
import type { Json } from '../json.ts';
import type { Selector } from '../selector.ts';
import { mapped } from './verbs.ts';

export const explode = (frame: Frame, { selector }: Selector, options = { empty_as_null: true, keep_nulls: true }) =>
  mapped(frame, { Explode: { columns: selector, options, allow_empty: true } });

export const unnest = (frame: Frame, { selector }: Selector, separator: string | null = null): Frame =>
  mapped(frame, { Unnest: { columns: selector, separator } });

export interface Unpivot {
  on: Selector | null;
  index: Selector | null;
  variable_name: string | null;
  value_name: string | null;
}

export const unpivot = (frame: Frame, { on, index, variable_name, value_name }: Unpivot): Frame =>
  mapped(frame, {
    Unpivot: { args: { on: on?.selector ?? null, index: index?.selector ?? 'Empty', variable_name, value_name } },
  });

export interface Pivot {
  on: Selector;
  /** A frame from `materialize`, with a row for each new column. */
  headings: Frame;
  index: Selector;
  values: Selector;
  /** Over `element`. */
  agg: Expr;
  separator: string;
  naming: string;
}

/** The one value of a cell, or null. Several are an error. */
export const onlyValue = (allowEmpty: boolean): Expr => ({
  expr: { Agg: { Item: { input: element.expr, allow_empty: allowEmpty } } },
});

export const pivot = ({ plan }: Frame, { on, headings, index, values, agg, separator, naming }: Pivot): Frame => ({
  plan: {
    Pivot: {
      input: plan,
      on: on.selector,
      on_columns: (headings.plan as { DataFrameScan: { df: Json } }).DataFrameScan.df,
      index: index.selector,
      values: values.selector,
      agg: agg.expr,
      maintain_order: true,
      separator,
      column_naming: variant(naming),
    },
  },
});
