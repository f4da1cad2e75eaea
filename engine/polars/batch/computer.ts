// What the rewriting of a plan needs from `engine/run/batch`, which this folder may not import.
import type { DType } from '../../model/dtype.ts';
import type { Expr } from '../expr.ts';
import type { Frame } from '../frame.ts';
import type { Json } from '../json.ts';
import type { BatchCall } from '../markers/marker.ts';

/** An expression that gives what a function would, on every row where `doubt` is not true. */
export interface Native {
  value: Expr;
  doubt?: Expr;
}

/** In each method, `inputs` has a column for each input of the call, and a result has one column. */
export interface Computer {
  /** The plans that were resolved, by their fingerprints, so that each is computed once. */
  resolved: Map<string, Promise<Json>>;
  native(call: BatchCall, inputs: readonly Expr[], dtypes: DType[], dtype: DType): Promise<Native | undefined>;
  /** `numbered` is set where the rows of `inputs` are those of the table. */
  byRows(call: BatchCall, inputs: Frame, dtype: DType, numbered: boolean): Promise<Frame>;
  byColumns(call: BatchCall, inputs: Frame, dtype: DType): Promise<Frame>;
  /** Runs a frame into a scratch file. */
  save(frame: Frame): Promise<Frame>;
}
