import { nodes, type Expr } from '../expr.ts';
import type { Frame } from '../frame.ts';
import { variant } from '../functions/shapes.ts';
import type { Json } from '../json.ts';
import { parseInterval } from '../functions/interval.ts';

const VALIDATIONS = { 'm:m': 'ManyToMany', 'm:1': 'ManyToOne', '1:m': 'OneToMany', '1:1': 'OneToOne' };

export interface AsOf {
  strategy: string;
  tolerance: string | bigint | number | null;
  leftBy: string[] | null;
  rightBy: string[] | null;
  exact: boolean;
  checkSorted: boolean;
}

export interface Join {
  how: 'inner' | 'left' | 'right' | 'full' | 'semi' | 'anti' | 'cross' | AsOf;
  leftOn?: readonly Expr[];
  rightOn?: readonly Expr[];
  suffix?: string;
  validate?: keyof typeof VALIDATIONS;
  nullsEqual?: boolean;
  coalesce?: boolean | null;
  order?: 'none' | 'left' | 'right' | 'left_right' | 'right_left';
}

function asOf({ strategy, tolerance, leftBy, rightBy, exact, checkSorted }: AsOf): Json {
  // Polars reads the text only when it runs, and panics on a bad one.
  if (typeof tolerance === 'string') parseInterval(tolerance);
  const amount = typeof tolerance === 'bigint' ? { Int64: tolerance } : { Float64: tolerance };
  return {
    AsOf: {
      strategy: variant(strategy),
      tolerance: tolerance === null || typeof tolerance === 'string' ? null : amount,
      tolerance_str: typeof tolerance === 'string' ? tolerance : null,
      left_by: leftBy,
      right_by: rightBy,
      allow_eq: exact,
      check_sortedness: checkSorted,
    },
  };
}

export function join(left: Frame, right: Frame, options: Join): Frame {
  const { how, leftOn = [], rightOn = [], suffix = '_right', validate = 'm:m', coalesce = null } = options;
  const args = {
    how: typeof how === 'string' ? variant(how) : asOf(how),
    validation: VALIDATIONS[validate],
    suffix,
    slice: null,
    nulls_equal: options.nullsEqual ?? false,
    coalesce: coalesce === null ? 'JoinSpecific' : coalesce ? 'CoalesceColumns' : 'KeepColumns',
    maintain_order: variant(options.order ?? 'none'),
    build_side: null,
  };
  return {
    plan: {
      Join: {
        input_left: left.plan,
        input_right: right.plan,
        left_on: nodes(leftOn),
        right_on: nodes(rightOn),
        predicates: [],
        options: { allow_parallel: true, force_parallel: false, args },
      },
    },
  };
}
