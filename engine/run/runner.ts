// The one way from a query to its stages, for the grid, previews, counts, charts, the export and the CLI alike.
import { ProblemError, type Problem } from '../model/problem.ts';
import type { Step, StepOf } from '../model/recipe.ts';
import { slice, type Frame } from '../polars/frame.ts';
import { holdingParts } from '../polars/plan-tree.ts';
import { countRows } from '../polars/run.ts';
import { compileStep } from '../steps/compile.ts';
import { editsRecords, isOpaque, usesTable } from '../steps/kinds/index.ts';
import { countIn } from './batch/job.ts';
import { namingStep } from './blame.ts';
import type { Places } from './cells.ts';
import { copySourceColumns } from './copies.ts';
import { Evaluator, type Wish } from './evaluate.ts';
import { holdIfIntact } from './intact.ts';
import { withinMemory, type Suspects } from './memory.ts';
import { placeEdits, refuseLostEdits } from './place-edits.ts';
import type { Query } from './query.ts';
import { expectsUniqueKeys, repeatedKey } from './repeated-keys.ts';
import { sourceStage, type IndexedSource } from './source-stage.ts';
import { countOf, valuesOf, withoutOrder, type Rows, type Stage, type Values } from './stage.ts';
import { frameOf, tableOf } from './stage-frame.ts';
import { storeResult } from './store-result.ts';
import { addSource, withWorkspace, type Workspace, type WorkspaceOptions } from './workspace.ts';

/** What a recipe's first `steps` give. */
export interface Result {
  steps: number;
  stage: Stage;
  notices: Problem[];
}

/** A query, and for it and each of its further tables, the last result that is `known` already. */
export interface StagedQuery extends Query {
  known?: Result;
  /** The known results before that one, where edits need them. */
  earlier?: Result[];
  others: Map<string, StagedQuery>;
  /** What the clock showed to its steps before, in milliseconds. They see the same again. */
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

interface Compiled {
  /** The result that the `steps` lie over, and the plan that stands for it. */
  start: Result & { frame: Frame };
  steps: CompiledFrame[];
  indexed?: IndexedSource;
}

const lastFrame = ({ start, steps }: Compiled): Frame => steps.at(-1)?.frame ?? start.frame;

/** Only the recipe's own source lends an export its spelling, and a column its Excel format. */
const withoutLineage = (stage: Stage): Stage => ({
  ...stage,
  columns: stage.columns.map(({ source: _source, ...column }) => column),
});

/** The results of the source and of each step so far, stored as a view stores them. */
async function resultsOf(
  { table, earlier = [] }: StagedQuery,
  { start, steps }: Pick<Compiled, 'start' | 'steps'>,
  evaluator: Evaluator,
  space: Workspace,
): Promise<Result[]> {
  const source = start.steps > 0 ? [{ steps: 0, stage: await sourceStage(table), notices: [] }] : [];
  const results: Result[] = [...source, ...earlier.filter((result) => result.steps < start.steps), start];
  for (const { index, frame, notices } of steps) {
    const described = await evaluator.stageOf(frame, { stores: true });
    const stage = described.rows.count === undefined ? await storeResult(described, space) : described;
    evaluator.register(frame, stage);
    results.push({ steps: index + 1, stage, notices });
  }
  return results;
}

/** Edits of records run by the numbers that their rows have now. */
async function numbered(
  { records }: StepOf<'edit_records'>,
  index: number,
  query: Query,
  results: Result[],
  space: Workspace,
): Promise<[Step, ...Problem[]]> {
  const { cells, lost } = await placeEdits(
    records,
    query,
    results.map(({ stage }) => stage),
    space,
  );
  const step: Step = { kind: 'edit', cells };
  return lost.length > 0 ? [step, { kind: 'lost-edits', edits: lost, step: index }] : [step];
}

/** Edits that do not fit a further table fail the step that uses it, as they are not listed beside this one. */
async function compileFurther(
  query: StagedQuery,
  name: string,
  step: number,
  evaluator: Evaluator,
  space: Workspace,
): Promise<Compiled> {
  try {
    const further = await compile(query, evaluator, space, { isFurther: true });
    refuseLostEdits([further.start, ...further.steps].flatMap(({ notices }) => notices));
    return further;
  } catch (error) {
    if (!(error instanceof ProblemError) || error.problem.kind !== 'lost-edits') throw error;
    throw new ProblemError({ ...error.problem, step, within: [name, ...(error.problem.within ?? [])] });
  }
}

/** Adds a notice to each step whose join, or one in its further tables, repeats rows against expectation. */
async function noteRepeatedKeys(steps: CompiledFrame[]): Promise<void> {
  for (const step of steps) {
    for (const [name, further] of step.tables) {
      await noteRepeatedKeys(further.steps);
      for (const notice of [further.start, ...further.steps].flatMap(({ notices }) => notices))
        if (notice.kind === 'repeated-key')
          step.notices.push({ ...notice, step: step.index, within: [name, ...(notice.within ?? [])] });
    }
    const notice = await step.checkKeys?.();
    if (notice) step.notices.push(notice);
  }
}

async function compile(
  query: StagedQuery,
  evaluator: Evaluator,
  space: Workspace,
  { counts = false, isFurther = false },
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
  const left = [...recipe.steps.entries()].filter(([index, { off }]) => index >= start.steps && !off);
  for (const [index, stored] of left) {
    const [own, first] = [lastFrame(compiled), new Map<string, Compiled>()];
    for (const [name, other] of query.others) {
      if (tables.has(name) || !usesTable(stored, name)) continue;
      const further = await compileFurther(other, name, index, evaluator, space);
      tables.set(name, lastFrame(further));
      if (!recipe.steps.slice(0, index).some((step) => !step.off && usesTable(step, name))) first.set(name, further);
    }
    const [step, ...lost] =
      stored.kind === 'edit_records'
        ? await numbered(stored, index, query, await resultsOf(query, compiled, evaluator, space), space)
        : [stored];
    const { frame, notices } = await compileStep(step, index, own, tables, space.job, recipe.functions, table.columns);
    const checkKeys = expectsUniqueKeys(step)
      ? () => repeatedKey(step, index, { own, other: tables.get(step.table) ?? own }, frame, evaluator, space)
      : undefined;
    const isTimed = space.job.hasReadClock;
    compiled.steps.push({ index, frame, notices: [...lost, ...notices], isTimed, checkKeys, tables: first });
  }
  return compiled;
}

function readsOf(rows: Rows): Values[] {
  return rows.kind === 'streamed' ? [...rows.reads, ...readsOf(rows.input.rows)] : [];
}

export class Runner {
  readonly query: StagedQuery;
  readonly space: Workspace;
  readonly evaluator: Evaluator;
  readonly start: Compiled['start'];
  /** The steps that are on, after those whose result is known. */
  readonly steps: CompiledFrame[];
  /** The plan of the whole recipe. */
  readonly frame: Frame;
  /** Where a page finds its cells. */
  readonly places: Places;

  constructor(query: StagedQuery, space: Workspace, evaluator: Evaluator, compiled: Compiled) {
    [this.query, this.space, this.evaluator] = [query, space, evaluator];
    [this.start, this.steps, this.frame] = [compiled.start, compiled.steps, lastFrame(compiled)];
    this.places = { store: space.store, indexed: compiled.indexed };
  }

  /** What the steps up to and with this one have had to say so far. */
  notices(upTo = Infinity): Problem[] {
    const own = [...this.steps.flatMap(({ notices }) => notices), ...this.space.job.notices()];
    return [...this.start.notices, ...own.filter(({ step = 0 }) => step <= upTo)];
  }

  /** Adds to the notices where a join's keys are unique no more. Best called once the steps are stored. */
  checkJoins(): Promise<void> {
    return noteRepeatedKeys(this.steps);
  }

  stageOf(wish: Wish, frame = this.frame): Promise<Stage> {
    return this.evaluator.stageOf(frame, wish);
  }

  /** The results of the source and of each step that is on, which it stores. */
  results(): Promise<Result[]> {
    return resultsOf(this.query, this, this.evaluator, this.space);
  }

  /** The first rows, with as little work as they need. */
  head(rows: number): Promise<Stage> {
    return this.stageOf({ stores: true, lazy: true }, slice(this.frame, 0, rows));
  }

  /** Computes only what the count depends on, and stores nothing. */
  async count(): Promise<number> {
    const { rows } = await this.stageOf({ stores: false });
    return countOf(rows) ?? countIn(await frameOf(withoutOrder(rows), [], this.space.store), this.space.job);
  }

  /** Stores all the source's columns that the steps read in one pass, where each step would make a pass of its own. */
  async copyColumnsRead(frame = this.frame): Promise<void> {
    const { rows, columns } = await this.stageOf({ stores: false }, frame);
    const formulas = valuesOf(columns).filter(({ kind }) => kind === 'formula');
    await copySourceColumns(this.start.stage.rows, [...readsOf(rows), ...formulas], this.space);
  }

  /** The steps that may hold all their input. A sort is the last to blame, as it can work outside memory. */
  suspects(): Suspects {
    const partsAt = (at: number) => holdingParts((this.steps[at] ?? this.start).frame);
    const heavy = this.steps.flatMap(({ index }, at): Suspects =>
      partsAt(at) > partsAt(at - 1) ? [[index, this.query.recipe.steps[index] as Step]] : [],
    );
    const unsorted = heavy.filter(([, step]) => step.kind !== 'sort');
    return unsorted.length > 0 ? unsorted : heavy;
  }
}

export interface RunOptions extends Pick<WorkspaceOptions, 'signal' | 'report' | 'isForView'> {
  /** It will store rows by their ids, for which the source must be counted. */
  counts?: boolean;
}

/** Compiles a query for `use`. A fault in the data, and a lack of memory, are put down to their step. */
export function withRunner<T>(
  query: StagedQuery,
  options: RunOptions,
  use: (runner: Runner) => Promise<T>,
): Promise<T> {
  let runner: Runner | undefined;
  // Python can run a query while it is being compiled.
  const coded = [...query.recipe.steps.entries()].filter(([, step]) => !step.off && isOpaque(step));
  const suspects = () => (runner?.suspects().length ? runner.suspects() : coded);
  const now = query.now === undefined ? undefined : new Date(query.now);
  const work = withWorkspace({ ...options, policy: query.policy, now }, (space) =>
    withinMemory(async () => {
      const evaluator = new Evaluator(space);
      runner = new Runner(query, space, evaluator, await compile(query, evaluator, space, options));
      return use(runner);
    }, suspects),
  );
  return namingStep(query, work);
}
