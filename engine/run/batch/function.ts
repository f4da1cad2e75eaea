// What a function that runs outside Polars must do, and what it is given.
import type { JobContext } from '../../language/interpreter/job-context.ts';
import type { Soon } from '../../language/registry.ts';
import type { Native } from '../../polars/batch/computer.ts';
import type { DType } from '../../model/dtype.ts';
import type { Expr } from '../../polars/expr.ts';
import type { Frame } from '../../polars/frame.ts';
import type { Physical } from '../../polars/inline.ts';
import type { LlmPolicy } from '../../model/llm.ts';
import type { Problem, ProblemError } from '../../model/problem.ts';

/** What one job lets its functions do. Each key is optional, and its absence is the cautious choice. */
export interface BatchPolicy {
  /** Runs each function itself, even where a Polars expression would give the same. */
  interpret?: boolean;
  llm?: LlmPolicy;
}

export interface BatchProgress {
  done: number;
  rows: number;
}

/** The parts of a job that its functions use. */
export interface BatchContext extends Pick<JobContext, 'pythonFunctions' | 'scratch'> {
  signal: AbortSignal;
  policy: BatchPolicy;
  report(progress: BatchProgress): void;
  notices: Map<string, Problem>;
}

/** One pass of a function over some rows. */
export interface BatchRun {
  inputs: DType[];
  dtype: DType;
  /** The columns that it reads. They tell one call's passes apart, where a selector gives the call several columns. */
  reads: string[];
  /** How many rows it will be given. */
  rows: number;
  policy: BatchPolicy;
  signal: AbortSignal;
  /** Tells that `done` rows of the current batch are finished. */
  advance(done: number): void;
  /** The table's row, from 1, for an index into the current batch. Undefined where the values are not its rows. */
  rowOf(at: number): number | undefined;
  /** The error to throw for an index into the current batch. `given` spells the function's arguments. */
  failure(at: number, cause: Problem, given?: string): ProblemError;
  /** A later notice of the same kind, and the same `id` if it has one, replaces it. */
  notice(problem: Problem): void;
}

export interface BatchWorker {
  batchRows?: number;
  /** Takes an array for each input, and gives a cell for each row. Batches come one at a time, in order. */
  compute(columns: Physical[][]): Soon<Physical[]>;
  close?(): Soon<void>;
}

export interface BatchFunction<Settings> {
  /** Makes the settings that the other methods take from those in the plan, where the two differ. */
  prepare?(settings: never, place: BatchContext): Settings;
  open(settings: Settings, run: BatchRun): Soon<BatchWorker>;
  /** For calls that declare no type. `inputs` has a column for each input, and may be of any size. */
  dtypeOf?(settings: Settings, inputs: Frame): Promise<DType>;
  /** The same as a Polars expression, where there is one. */
  native?(settings: Settings, inputs: readonly Expr[], dtypes: DType[], dtype: DType): Soon<Native | undefined>;
  /** For calls that take whole columns. It gives one column. */
  byColumns?(settings: Settings, inputs: Frame, dtype: DType): Promise<Frame>;
}
