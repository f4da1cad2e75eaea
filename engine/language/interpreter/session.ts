import { randomUUID } from 'node:crypto';
import { resolve } from 'node:path';
import { batchNode, hasBatches } from '../../polars/markers/marker.ts';
import { withTypes } from '../../polars/batch/types.ts';
import type { DType, Field } from '../../model/dtype.ts';
import type { Expr } from '../../polars/expr.ts';
import { select, type Frame } from '../../polars/frame.ts';
import { countRows, emptyTable, schemaOf } from '../../polars/run.ts';
import { fieldsRead } from '../../polars/schema.ts';
import { typeOfExpr } from '../../polars/type-of.ts';
import { colOrPattern } from '../../polars/selector.ts';
import { ProblemError, type Problem, type Span } from '../../model/problem.ts';
import { isUrl } from '../../store/remote/address.ts';
import type { Context } from '../context.ts';
import { noJob, type JobContext } from './job-context.ts';
import { literalOf } from '../literals.ts';
import { repr } from '../repr.ts';
import type { Operator, UnaryOperator } from '../syntax/tree.ts';
import { Callable, PyObject, type Arguments, type Value } from '../values.ts';
import { attributeOf, calleeOf } from './attributes.ts';
import { behavioursOf } from './library.ts';
import { Namespace } from '../namespace.ts';
import { ask, demand, operate, truthOf } from './protocols.ts';
import { Snapshots } from '../snapshots.ts';
import { Trail } from './trail.ts';
import type { ScriptFiles } from '../script-files.ts';
import { pinFunctions } from './python-function.ts';
import type { Column } from '../../model/column.ts';

export interface Setting {
  job?: JobContext;
  /** Gives text that is equal only where the code and its inputs are, so that such code gives equal plans. */
  identity?: () => string;
  /** The folder that paths start from. Left out, the code is a recipe's: it has no files, and keeps order. */
  folder?: string;
  print?: (text: string) => void;
  files?: ScriptFiles;
  step?: number;
  /** The recipe's own functions, by name. */
  functions?: ReadonlyMap<string, Callable>;
  /** The columns of the recipe's source. */
  source?: readonly Column[];
}

const SCRIPT_STEPS = 20_000_000;
// A recipe is compiled at each keystroke.
const RECIPE_STEPS = 2_000_000;
const DEEPEST_CALL = 200;

const schemas = new WeakMap<Frame, Promise<Field[]>>();

/** One run of a script, or one compilation of a step. */
export class Session implements Context {
  span: Span = { from: 0, to: 0 };
  table?: Frame;
  variables: Context['variables'] = () => new Map();
  readonly job: JobContext;
  readonly snapshots = new Snapshots();
  readonly keepOrder: boolean;
  readonly #notices = new Map<string, Problem>();
  readonly trail = new Trail((frame) => this.schema(frame));
  /** How many `try` blocks are open. Inside one, a table must fail at once, so that it can be caught. */
  trying = 0;
  #steps: number;
  #depth = 0;
  #calls = 0;
  #identity?: string;

  constructor(readonly setting: Setting = {}) {
    this.job = setting.job ?? noJob();
    this.keepOrder = setting.folder === undefined;
    this.#steps = this.keepOrder ? RECIPE_STEPS : SCRIPT_STEPS;
  }

  get step(): number | undefined {
    return this.setting.step;
  }

  get source(): readonly Column[] {
    return this.setting.source ?? [];
  }

  get notices(): Problem[] {
    return [...this.#notices.values()];
  }

  notice(problem: Problem): void {
    const key = JSON.stringify(problem);
    if (!this.#notices.has(key))
      this.#notices.set(key, { span: { from: this.span.from, to: this.span.to }, ...problem });
  }

  async finished(frame: Frame): Promise<Frame> {
    return withTypes(await this.snapshots.current(frame), this.job.inferType);
  }

  async runnable(frame: Frame): Promise<Frame> {
    return this.job.runnable(await this.finished(frame));
  }

  countRows(frame: Frame): Promise<number> {
    return countRows(frame, (query) => this.runnable(query));
  }

  batchExpr(...[call, inputs]: Parameters<Context['batchExpr']>): Expr {
    const { from, to } = this.span;
    return batchNode({ ...call, serial: this.#calls++, step: this.step, span: { from, to } }, inputs);
  }

  pinFunctions(frame: Frame): Frame {
    return pinFunctions(frame, this.job);
  }

  register(callee: Callable): string {
    const id = `${(this.#identity ??= (this.setting.identity ?? randomUUID)())} ${this.#calls}`;
    this.job.pythonFunctions.set(id, { callee, session: this });
    return id;
  }

  now(): Date {
    // A script may time itself, while all the steps of a recipe must agree.
    return this.keepOrder ? this.job.now : new Date();
  }

  schema(frame: Frame): Promise<Field[]> {
    const schema = schemas.get(frame) ?? this.finished(frame).then(schemaOf);
    schemas.set(frame, schema);
    return schema;
  }

  /** Tests a frame, by default for its names and types, and places a fault at the first call that has it. */
  async check(frame: Frame, test?: (frame: Frame) => Promise<unknown>): Promise<void> {
    const run = (made: Frame) => (test ? this.finished(made).then(test) : this.schema(made));
    await run(frame).catch(async (error: unknown) => Promise.reject(await this.trail.blame(error, run)));
  }

  async dtypeOf(expr: Expr): Promise<DType | undefined> {
    const columns = this.table && (await this.schema(this.table).catch(() => undefined));
    if (!columns) return undefined;
    if (!hasBatches(expr.expr)) return typeOfExpr(expr, columns);
    const fields = await this.schema(select(emptyTable(fieldsRead(expr.expr, columns)), [expr])).catch(() => []);
    return fields.length === 1 ? fields[0]?.dtype : undefined;
  }

  path(name: string): string {
    if (this.setting.folder === undefined) throw new ProblemError({ kind: 'no-files-here' });
    return isUrl(name) ? name : resolve(this.setting.folder, name);
  }

  print(text: string): void {
    this.setting.print?.(text);
  }

  files(): ScriptFiles {
    if (!this.setting.files) throw new ProblemError({ kind: 'no-files-here' });
    return this.setting.files;
  }

  spend(amount: number): void {
    if ((this.#steps -= Math.max(amount, 0)) < 0) throw new ProblemError({ kind: 'over-budget', of: 'steps' });
  }

  /** Sets the budget anew, and gives what was left of it. */
  allow(steps: number): number {
    const left = this.#steps;
    this.#steps = steps;
    return left;
  }

  async invoke(value: Value, args: Arguments): Promise<Value> {
    const callee = calleeOf(value);
    try {
      if (++this.#depth > DEEPEST_CALL) throw new ProblemError({ kind: 'over-budget', of: 'depth' });
      if (callee instanceof Callable) return await callee.call(args, this);
      return await demand(callee, 'be called', this, (behaviour, self) => behaviour.call?.(self, args, this));
    } finally {
      this.#depth--;
    }
  }

  call(callee: Value, positional: Value[] = [], named: Record<string, Value> = {}): Promise<Value> {
    return this.invoke(callee, { positional, named: new Map(Object.entries(named)) });
  }

  attribute(owner: Value, name: string): Promise<Value> {
    return attributeOf(owner, name, this);
  }

  async method(owner: Value, name: string, positional?: Value[], named?: Record<string, Value>): Promise<Value> {
    let callee = owner;
    for (const part of name.split('.')) callee = await this.attribute(callee, part);
    return this.call(callee, positional, named);
  }

  async lookUp(path: string): Promise<Value> {
    const [module = '', ...names] = path.split('.');
    let value: Value = new Namespace(module);
    for (const name of names) value = await this.attribute(value, name);
    return value;
  }

  operate(left: Value, operator: Operator, right: Value): Promise<Value> {
    return operate(left, operator, right, this);
  }

  unary(operator: UnaryOperator, value: Value): Promise<Value> {
    return demand(value, `take “${operator}”`, this, (behaviour, self) => behaviour.unary?.(self, operator, this));
  }

  index(owner: Value, index: Value): Promise<Value> {
    return demand(owner, 'be indexed like this', this, (behaviour, self) => behaviour.index?.(self, index, this));
  }

  length(value: Value): Promise<number> {
    return demand(value, 'tell its length', this, (behaviour, self) => behaviour.length?.(self, this));
  }

  iterate(value: Value): Promise<readonly Value[]> {
    return demand(value, 'be looped over', this, (behaviour, self) => behaviour.iterate?.(self, this));
  }

  truth(value: Value): Promise<boolean> {
    return truthOf(value, this);
  }

  async text(value: Value): Promise<string> {
    if (typeof value === 'string') return value;
    return (await ask(value, this, (behaviour, self) => behaviour.text?.(self, this))) ?? repr(value);
  }

  async toExpr(value: Value, text: 'literal' | 'column' = 'literal'): Promise<Expr> {
    if (typeof value === 'string' && text === 'column') return colOrPattern(value);
    const own = value instanceof PyObject ? behavioursOf(value.type).find(({ toExpr }) => toExpr) : undefined;
    return own?.toExpr?.(value, this) ?? literalOf(value, this);
  }
}
