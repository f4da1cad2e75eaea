import type { JobContext } from '../language/interpreter/job-context.ts';
import { fingerprint } from '../polars/fingerprint.ts';
import { columnOf, type Column } from '../model/column.ts';
import { isBasic, type BasicStep } from '../model/steps/basic.ts';
import { alias, col } from '../polars/expr.ts';
import { filter, select, sort, withColumns, type Frame } from '../polars/frame.ts';
import { rehearse } from '../polars/rehearse.ts';
import { all, byName, selected, without } from '../polars/selector.ts';
import { nearest } from '../model/nearest.ts';
import { ProblemError, type Problem } from '../model/problem.ts';
import type { RecipeFunction } from '../model/recipe-functions.ts';
import type { Step } from '../model/recipe.ts';
import { needsDataFrame } from '../language/eager.ts';
import { placed } from '../language/faults.ts';
import { compileFormula } from '../language/formula/formula.ts';
import type { Preparation } from '../language/formula/joins.ts';
import { lastValue } from '../language/interpreter/execute.ts';
import { OwnFunction } from '../language/interpreter/own-function.ts';
import { Scope } from '../language/interpreter/scope.ts';
import { Session } from '../language/interpreter/session.ts';
import { parseScript } from '../language/syntax/parse.ts';
import type { Node } from '../language/syntax/tree.ts';
import { FrameValue, SeriesValue, typeOf } from '../language/values.ts';
import { fixedSchemaOf, schemaOf } from '../polars/run.ts';
import { factsOf, pythonOf, usesTable } from './kinds/index.ts';
import { refusePickedTotals } from './totals/picked.ts';
import { withNotations } from '../model/notation/notation.ts';
import { droppingTotals, sparingTotals, type Sparing } from './totals/sparing.ts';

export interface Compiled {
  frame: Frame;
  notices: Problem[];
}

type Tables = ReadonlyMap<string, Frame>;

export interface CompiledStep extends Compiled {
  /** The formula or code that the step ran as. */
  basic: BasicStep;
  /** A formula as Python Polars. */
  python?: Node;
  /** The joins that a formula's lookups need, which run before its expression. */
  preparation?: Preparation;
  /** The code ended in a series. */
  isSeries?: boolean;
  /** The end offsets, in the code, of the calls that made a table from a table. */
  tableCalls: Set<number>;
}

type Applied = Omit<CompiledStep, 'basic' | 'notices' | 'tableCalls'>;

/** By the result of each step that keeps its rows and only writes some columns: the step's input, and those columns. */
const origins = new WeakMap<Frame, { input: Frame; writes: string[] }>();

/**
 * The earliest plan that has the same values in these columns. A lookup reads its own table a second time, so with the
 * whole plan so far, each such step would double the plan.
 */
function earliestWith(frame: Frame, names: string[]): Frame {
  const origin = origins.get(frame);
  return origin && !origin.writes.some((name) => names.includes(name)) ? earliestWith(origin.input, names) : frame;
}

export const frameColumns = async (frame: Frame): Promise<Column[]> => (await schemaOf(frame)).map(columnOf);

async function assertColumns(frame: Frame, wanted: readonly string[], session: Session): Promise<void> {
  const names = new Set((await session.schema(frame)).map(({ name }) => name));
  const name = wanted.find((name) => !names.has(name));
  if (name !== undefined) throw new ProblemError({ kind: 'unknown-column', name, nearest: nearest(name, names) });
}

async function runCode(code: string, frame: Frame, others: Tables, session: Session): Promise<Applied> {
  const [statements, scope, tables] = [parseScript(code), new Scope(session), new Map([...others, ['df', frame]])];
  const lazy = !needsDataFrame(statements, new Set(tables.keys()));
  for (const [name, table] of tables) scope.set(name, new FrameValue(table, lazy));
  const last = await lastValue(statements, scope);
  const value = statements.at(-1)?.is === 'expression' ? last : await scope.get('df');
  if (!(value instanceof FrameValue || value instanceof SeriesValue)) {
    throw placed(new ProblemError({ kind: 'not-a-table', type: typeOf(value) }), statements.at(-1) ?? session.span);
  }
  await session.check(value.frame, (made) => rehearse(made, [...tables.values()]));
  return { frame: value.frame, isSeries: value instanceof SeriesValue };
}

async function apply(step: BasicStep & Sparing, frame: Frame, tables: Tables, session: Session): Promise<Applied> {
  switch (step.kind) {
    case 'column':
    case 'filter': {
      const around = {
        tables,
        name: step.kind === 'column' ? step.name : undefined,
        earliestWith: (names: string[]) => earliestWith(frame, names),
      };
      const { expr, python, over, preparation } = await compileFormula(step.formula, step.kind, frame, session, around);
      await refusePickedTotals(expr, frame, step.spared ?? []);
      const applied = step.kind === 'filter' ? filter(over, expr) : withColumns(over, [alias(expr, step.name)]);
      if (over === frame) return { frame: applied, python };
      return { frame: select(applied, [selected(without(all, byName(preparation.added)))]), python, preparation };
    }
    case 'sort': {
      const keys = step.by.map(({ column, descending }) => ({ by: col(column), descending, nullsLast: true }));
      return { frame: keys.length > 0 ? sort(frame, keys) : frame };
    }
    case 'select':
      await assertColumns(frame, step.columns, session);
      return { frame: select(frame, step.columns.map(col)) };
    case 'polars':
      return runCode(step.code, frame, tables, session);
  }
}

/** A step as the formula or code that it stands for, given the types of its tables. */
export async function basicStepOf(step: Sparing, frame: Frame, tables: Tables, source: Column[]): Promise<BasicStep> {
  if (isBasic(step) && step.kind !== 'sort') return step;

  const used = new Map<string, Column[]>();
  for (const [name, table] of tables) if (usesTable(step, name)) used.set(name, await frameColumns(table));
  const all = withNotations(await frameColumns(frame), source);
  // Where a pivot has a value of the totals' name, Polars has added a suffix to theirs.
  const spared = (step.spared ?? []).map((total) => all.find(({ name }) => name === `${total}_right`)?.name ?? total);
  const columns = all.filter(({ name }) => !spared.includes(name));
  const basic = pythonOf(step, { columns, tables: used });
  if (spared.length === 0 || basic.kind !== 'polars') return basic;
  return { ...basic, code: droppingTotals(spared) + basic.code };
}

/** Applies one step to a frame, and checks its types. The columns of its `source` give the file's notation. */
export async function compileStep(
  step: Step,
  index: number,
  frame: Frame,
  tables: Tables,
  job: JobContext,
  functions?: RecipeFunction[],
  source: Column[] = [],
): Promise<CompiledStep> {
  const own = new Map(functions?.map((definition) => [definition.name, new OwnFunction(definition)]));
  const plans = new Map([...tables].map(([name, table]) => [name, table.plan]));
  const identity = () => fingerprint([JSON.stringify([step, index, functions]), frame.plan, plans]);
  const session = new Session({ job, identity, step: index, functions: own, source });
  const text = 'formula' in step ? step.formula : 'code' in step ? step.code : undefined;
  // A place in code that the user did not write would point at nothing.
  const ofStep = (problem: Problem): Problem => ({
    ...problem,
    step: index,
    ...(text === undefined && { span: undefined }),
  });
  try {
    await fixedSchemaOf(frame);
    let basic = await basicStepOf(step, frame, tables, source);
    let applied = await apply(basic, frame, tables, session);
    if (basic.kind === 'polars' && text === undefined && factsOf(step).retypes) {
      const link = await (await import('./retyping.ts')).retyping(applied.frame, session);
      basic = { ...basic, code: basic.code + link };
      applied = await runCode(`df${link}`, applied.frame, tables, session);
    }
    await session.check(applied.frame);
    const [result, { rows, writes }] = [await session.finished(applied.frame), factsOf(step)];
    if (rows === 'same' && writes && result !== frame) origins.set(result, { input: frame, writes });
    return {
      ...applied,
      frame: result,
      basic,
      tableCalls: session.trail.tableCalls,
      notices: session.notices.map(ofStep),
    };
  } catch (thrown) {
    const error = text === undefined ? thrown : placed(thrown, { from: 0, to: text.length });
    if (!(error instanceof ProblemError)) throw error;
    const { problem } = error;
    // A form's code raises this with a sentence for the user, who wrote no Python.
    const isAdvice = text === undefined && problem.kind === 'raised' && problem.exception === 'ValueError';
    throw new ProblemError(ofStep(isAdvice ? { kind: 'incomplete-step', advice: problem.detail } : problem));
  }
}

export interface CompiledSteps extends Compiled {
  /** The table after each step that is on, by the step's index. */
  stages: Map<number, Frame>;
}

/** Applies steps to a frame. A problem names its step. `tables` are the recipe's further tables, by name. */
export async function compileSteps(
  start: Frame,
  steps: Step[],
  job: JobContext,
  tables: Tables = new Map(),
  functions?: RecipeFunction[],
  source: Column[] = [],
): Promise<CompiledSteps> {
  const compiled: CompiledSteps = { frame: start, notices: [], stages: new Map() };
  for (const [index, step] of steps.entries()) {
    if (step.off) continue;
    const { frame, notices } = await compileStep(
      sparingTotals(step, steps.slice(0, index)),
      index,
      compiled.frame,
      tables,
      job,
      functions,
      source,
    );
    compiled.frame = frame;
    compiled.stages.set(index, frame);
    compiled.notices.push(...notices);
  }
  return compiled;
}
