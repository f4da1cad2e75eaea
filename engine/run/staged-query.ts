// Compiles the steps of a query that lie beyond its known result, with its further tables and its edits.
import { ProblemError, type Problem } from '../model/problem.ts';
import type { Frame } from '../polars/frame.ts';
import { countRows } from '../polars/run.ts';
import { compileStep } from '../steps/compile.ts';
import { editsRecords, namesRecords, usesTable } from '../steps/kinds/index.ts';
import { endOfTotals } from '../steps/totals/ending.ts';
import { inOwnCode, sparingTotals } from '../steps/totals/sparing.ts';
import type { ComparedTable } from './compare/compare.ts';
import type { Evaluator } from './evaluate.ts';
import { holdIfIntact } from './intact.ts';
import { numbered, type Numbered } from './numbered.ts';
import { refuseLostEdits } from './place-edits.ts';
import type { Query } from './query.ts';
import { expectsUniqueKeys, repeatedKey } from './repeated-keys.ts';
import { sourceStage, type IndexedSource } from './source-stage.ts';
import type { Stage } from './stage.ts';
import { tableOf } from './stage-frame.ts';
import { withStoredRows } from './store-result.ts';
import { addSource, type Workspace } from './workspace.ts';

/** What a recipe's first `steps` give. */
export interface Result {
  steps: number;
  stage: Stage;
  notices: Problem[];
}

/** A query, and for it and each of its further tables, the last result that is `known` already. */
export interface StagedQuery extends Query {
  known?: Result;
  /** The known results before that one, where edits or totals need them. */
  earlier?: Result[];
  others: Map<string, StagedQuery>;
  /** The current time as its steps saw it before, in milliseconds. They see the same time again. */
  now?: number;
}

export interface CompiledFrame {
  index: number;
  frame: Frame;
  notices: Problem[];
  /** It, or something that the job compiled before it, has read the clock. */
  isTimed: boolean;
  /** Looks for a key that makes its own join repeat rows, which reads the data. */
  checkKeys?: () => Promise<Problem | undefined>;
  /** The further tables that it is the first to use. */
  tables: Map<string, Compiled>;
}

export interface Compiled {
  /** The result that the `steps` start from, and the plan that stands for it. */
  start: Result & { frame: Frame };
  steps: CompiledFrame[];
  indexed?: IndexedSource;
}

export const lastFrame = ({ start, steps }: Compiled): Frame => steps.at(-1)?.frame ?? start.frame;

/** Only the recipe's own source lends an export its spelling, and a column its Excel format. */
const withoutLineage = (stage: Stage): Stage => ({
  ...stage,
  columns: stage.columns.map(({ source: _source, ...column }) => column),
});

/** The results of the source and of each step so far, stored as a view stores them. */
export async function resultsOf(
  { table, earlier = [] }: StagedQuery,
  { start, steps }: Pick<Compiled, 'start' | 'steps'>,
  evaluator: Evaluator,
  space: Workspace,
): Promise<Result[]> {
  const source = start.steps > 0 ? [{ steps: 0, stage: await sourceStage(table), notices: [] }] : [];
  const results: Result[] = [...source, ...earlier.filter((result) => result.steps < start.steps), start];
  for (const { index, frame, notices } of steps) {
    const stage = await withStoredRows(await evaluator.stageOf(frame, { stores: true }), space);
    evaluator.register(frame, stage);
    results.push({ steps: index + 1, stage, notices });
  }
  return results;
}

/** Edits that do not fit a further table fail the step that uses it, as they are not listed beside this one. */
async function compileFurther(
  query: StagedQuery,
  name: string,
  step: number,
  evaluator: Evaluator,
  space: Workspace,
  describes?: boolean,
): Promise<Compiled> {
  try {
    const further = await compileStaged(query, evaluator, space, { isFurther: true, describes });
    refuseLostEdits([further.start, ...further.steps].flatMap(({ notices }) => notices));
    return further;
  } catch (error) {
    if (!(error instanceof ProblemError) || error.problem.kind !== 'lost-edits') throw error;
    throw new ProblemError({ ...error.problem, step, within: [name, ...(error.problem.within ?? [])] });
  }
}

/** Adds a notice to each step whose join, or one in its further tables, repeats rows against expectation. */
export async function noteRepeatedKeys(steps: CompiledFrame[]): Promise<void> {
  for (const step of steps) {
    for (const [name, further] of step.tables) {
      await noteRepeatedKeys(further.steps);
      for (const notice of [further.start, ...further.steps].flatMap(({ notices }) => notices))
        if (notice.kind === 'repeated-key' || notice.kind === 'matched-twice')
          step.notices.push({ ...notice, step: step.index, within: [name, ...(notice.within ?? [])] });
    }
    const notice = await step.checkKeys?.();
    if (notice) step.notices.push(notice);
  }
}

export interface CompileOptions {
  /** It will store rows by their ids, for which the source must be counted. */
  counts?: boolean;
  /** Only the columns are wanted, so no tables are compared. */
  describes?: boolean;
}

export async function compileStaged(
  query: StagedQuery,
  evaluator: Evaluator,
  space: Workspace,
  { counts, describes, isFurther }: CompileOptions & { isFurther?: boolean },
): Promise<Compiled> {
  const { recipe, table, known } = query;
  const indexed = await addSource(space, table);
  let start: Compiled['start'];
  if (known && (await holdIfIntact(known.stage, space.store))) {
    start = { ...known, frame: await tableOf(known.stage, space.store) };
  } else {
    const rows = table.rows ?? (counts || editsRecords(recipe) ? await countRows(table.frame) : undefined);
    start = { steps: 0, stage: await sourceStage({ ...table, rows }), notices: [], frame: table.frame };
  }
  if (!evaluator.known(start.frame))
    evaluator.register(start.frame, isFurther ? withoutLineage(start.stage) : start.stage);

  const [compiled, tables]: [Compiled, Map<string, Frame>] = [{ start, steps: [], indexed }, new Map()];
  const comparable = new Map<string, ComparedTable>();
  const left = [...recipe.steps.entries()].filter(([index, { off }]) => index >= start.steps && !off);
  for (const [index, stored] of left) {
    const [own, first] = [lastFrame(compiled), new Map<string, Compiled>()];
    for (const [name, other] of query.others) {
      if (tables.has(name) || !usesTable(stored, name)) continue;
      const further = await compileFurther(other, name, index, evaluator, space, describes);
      tables.set(name, lastFrame(further));
      comparable.set(name, { frame: lastFrame(further), start: further.start.stage, table: other.table });
      if (!recipe.steps.slice(0, index).some((step) => !step.off && usesTable(step, name))) first.set(name, further);
    }
    const stages = async () => (await resultsOf(query, compiled, evaluator, space)).map(({ stage }) => stage);
    const placed: Numbered = namesRecords(stored)
      ? await numbered(stored, index, query, await stages(), space)
      : { step: stored };
    const { step, lost = [], stage } = placed;
    const sparing = sparingTotals(step, recipe.steps.slice(0, index));
    comparable.set('df', { frame: own, start: start.stage, table });
    const { frame: result, notices } =
      step.kind === 'compare' && !describes
        ? await (await import('./compare/compare.ts')).compareTables(step, index, comparable, evaluator, space)
        : await compileStep(sparing, index, own, tables, space.job, recipe.functions, table.columns).catch(
            (error: unknown) => {
              throw inOwnCode(error, step, sparing);
            },
          );
    const frame = evaluator.styled(step, own, result);
    if (stage) evaluator.register(frame, stage);
    const checkKeys = expectsUniqueKeys(step)
      ? () => repeatedKey(step, index, { own, other: tables.get(step.table) ?? own }, frame, evaluator, space)
      : undefined;
    const ended = await endOfTotals(recipe.steps, index, own, frame);
    const isTimed = space.job.hasReadClock;
    compiled.steps.push({ index, frame, notices: [...lost, ...notices, ...ended], isTimed, checkKeys, tables: first });
  }
  return compiled;
}
