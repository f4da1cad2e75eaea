// The one way from a query to its stages, for the grid, previews, counts, charts, the export and the CLI alike.
import type { Problem } from '../model/problem.ts';
import type { Step } from '../model/recipe.ts';
import { slice, type Frame } from '../polars/frame.ts';
import { holdingParts } from '../polars/plan-tree.ts';
import { isOpaque } from '../steps/kinds/index.ts';
import { namingStep } from './blame.ts';
import type { Places } from './cells.ts';
import { copySourceColumns } from './copies.ts';
import { Evaluator, type StageOptions } from './evaluate.ts';
import { withinMemory, type Suspects } from './memory.ts';
import { countOf, valuesOf, withoutOrder, type Rows, type Stage, type Values } from './stage.ts';
import { frameOf } from './stage-frame.ts';
import { compileStaged, type CompileOptions, lastFrame, noteRepeatedKeys, resultsOf } from './staged-query.ts';
import type { Compiled, CompiledFrame, Result, StagedQuery } from './staged-query.ts';
import { countIn, withWorkspace, type Workspace, type WorkspaceOptions } from './workspace.ts';

export type { Result, StagedQuery };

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

  /** The notices so far of the steps up to and including the one at `upTo`. */
  notices(upTo = Infinity): Problem[] {
    const own = [...this.steps.flatMap(({ notices }) => notices), ...this.space.job.notices()];
    return [...this.start.notices, ...own.filter(({ step = 0 }) => step <= upTo)];
  }

  /** Adds a notice for each join whose keys are no longer unique. It costs least once the steps are stored. */
  checkJoins(): Promise<void> {
    return noteRepeatedKeys(this.steps);
  }

  stageOf(options: StageOptions, frame = this.frame): Promise<Stage> {
    return this.evaluator.stageOf(frame, options);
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
    return countOf(rows) ?? countIn(await frameOf(withoutOrder(rows), [], this.space.store), this.space);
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

export interface RunOptions extends Pick<WorkspaceOptions, 'signal' | 'report' | 'isForView'>, CompileOptions {}

/** Compiles a query for `use`. A fault in the data, and a lack of memory, are put down to their step. */
export function withRunner<T>(
  query: StagedQuery,
  options: RunOptions,
  use: (runner: Runner) => Promise<T>,
): Promise<T> {
  let runner: Runner | undefined;
  // Python can run a query while it is being compiled.
  const coded = () => [...query.recipe.steps.entries()].filter(([, step]) => !step.off && isOpaque(step));
  const suspects = () => (runner?.suspects().length ? runner.suspects() : coded());
  const now = query.now === undefined ? undefined : new Date(query.now);
  const work = withWorkspace({ ...options, policy: query.policy, now }, (space) =>
    withinMemory(async () => {
      const evaluator = new Evaluator(space);
      runner = new Runner(query, space, evaluator, await compileStaged(query, evaluator, space, options));
      return use(runner);
    }, suspects),
  );
  return namingStep(query, work);
}
