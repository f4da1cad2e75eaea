import type { BatchCall } from '../polars/markers/marker.ts';
import type { DType, Field } from '../model/dtype.ts';
import type { Expr } from '../polars/expr.ts';
import type { Frame } from '../polars/frame.ts';
import type { Problem, Span } from '../model/problem.ts';
import type { Snapshots } from './snapshots.ts';
import type { Operator, UnaryOperator } from './syntax/tree.ts';
import type { Callable, Value } from './values.ts';
import type { ScriptFiles } from './script-files.ts';
import type { InferType } from '../polars/batch/types.ts';
import type { Column } from '../model/column.ts';

/** What an entry may ask of the job that the code is part of. */
export interface JobServices {
  inferType: InferType;
  /** The same rows, with every call of a function or a model computed. */
  resolve(frame: Frame): Promise<Frame>;
  /** As `resolve`, and with each operation that would not fit in memory done on disk. */
  runnable(frame: Frame): Promise<Frame>;
  /** As `runnable` for a resolved frame, but its files go as soon as `use` has streamed it. */
  inBudget(frame: Frame, use: (frame: Frame) => Promise<void>): Promise<void>;
  /** The path of a new file, which lasts as long as the job. */
  scratch(): Promise<string>;
}

/** What an entry may ask of the evaluator. A problem that is thrown or noticed without a span gets the span of the call. */
export interface Context {
  readonly job: JobServices;
  readonly snapshots: Snapshots;
  /** The call being lowered. */
  readonly span: Span;
  /** Set in a recipe, whose groups, joins, unique rows and ties must keep order, and whose samples must repeat. */
  readonly keepOrder: boolean;
  /** The index of the recipe's step that is being compiled. */
  readonly step?: number;
  /** The table that expressions are being written for, where it is known. */
  readonly table?: Frame;
  /** The columns of the recipe's source, which know how its file writes numbers and dates. */
  readonly source: readonly Column[];
  /** Warns once, however often the call is repeated. */
  notice(problem: Problem): void;
  /** A frame's columns, remembered for each frame. */
  schema(frame: Frame): Promise<Field[]>;
  /** The frame with its calls typed and its snapshots replaced by their copies, ready for the job to resolve. */
  finished(frame: Frame): Promise<Frame>;
  /** The same rows as a plan that Polars can run. Whatever runs a script's frame takes it from here. */
  runnable(frame: Frame): Promise<Frame>;
  countRows(frame: Frame): Promise<number>;
  /** An expression that a function outside Polars computes from `inputs`. It is named after the first of them. */
  batchExpr(call: Omit<BatchCall, 'serial' | 'step' | 'span'>, inputs: readonly [Expr, ...Expr[]]): Expr;
  /** Hands a Python function to the job, and gives the id that the next batch expression calls it by. */
  register(callee: Callable): string;
  /** Freezes the variables that the frame's Python functions can see, since those functions run only later. */
  pinFunctions(frame: Frame): Frame;
  now(): Date;
  /** An expression's type on the table that it is being written for, where that can be known. */
  dtypeOf(expr: Expr): Promise<DType | undefined>;
  /** The absolute path for a file that the script names, or its URL. It refuses both in a recipe's step. */
  path(name: string): string;
  /** Writes to the script's standard output. */
  print(text: string): void;
  /** Skimsheet's own readers and writers. It refuses in a recipe's step. */
  files(): ScriptFiles;
  /** Counts work against the budget. Call it before making `amount` items or characters. */
  spend(amount: number): void;

  call(callee: Value, positional?: Value[], named?: Record<string, Value>): Promise<Value>;
  attribute(owner: Value, name: string): Promise<Value>;
  /** `owner.name(…)`, so that one entry can be made of others. The name may be dotted, as `str.slice` is. */
  method(owner: Value, name: string, positional?: Value[], named?: Record<string, Value>): Promise<Value>;
  /** The variables that the call being lowered can see. */
  variables(): ReadonlyMap<string, Value>;
  /** What a path such as `pl.col` means. */
  lookUp(path: string): Promise<Value>;
  operate(left: Value, operator: Operator, right: Value): Promise<Value>;
  unary(operator: UnaryOperator, value: Value): Promise<Value>;
  index(owner: Value, index: Value): Promise<Value>;
  length(value: Value): Promise<number>;
  iterate(value: Value): Promise<readonly Value[]>;
  truth(value: Value): Promise<boolean>;
  /** Python's `str`. */
  text(value: Value): Promise<string>;
  /** A value as an expression. Text is a literal, unless `text` is `'column'`. */
  toExpr(value: Value, text?: 'literal' | 'column'): Promise<Expr>;
}
