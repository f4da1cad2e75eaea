import type { Frame } from '../polars/frame.ts';
import type { Caller } from '../model/channel.ts';
import type { EngineCalls } from '../model/engine-calls.ts';
import type { Figures } from '../model/figures.ts';
import type { BandCounts } from '../model/grid-calls.ts';
import type { Peek, Peeked } from '../model/peek.ts';
import type { Problem } from '../model/problem.ts';
import type { Recipe, Source } from '../model/recipe.ts';
import type { StoredSheet } from '../formats/sheet-view/stored.ts';
import type { Preparing, Table } from '../formats/table.ts';
import type { BatchProgress } from '../run/batch/function.ts';
import type { CountMatchesJob } from './count-matches.ts';
import type { FiguresJob } from './figures.ts';
import type { ProfileJobs } from './profile-calls.ts';
import type { StagedQuery } from '../run/runner.ts';
import type { Computed, Computing } from './compute.ts';
import type { FillJob } from './fill.ts';
import type { IdentifyJob } from './identify.ts';
import type { RecordsJob } from './records-at.ts';
import type { Range } from './view.ts';
import type { Cell } from '../model/column.ts';

/** The calls that a view has run in processes of their own. `engine/jobs.ts` answers them. */
export interface ViewJobs extends ProfileJobs {
  prepare: { ask: Source; progress: Preparing; reply: Table };
  prepareNeeded: { ask: Recipe; progress: Preparing; reply: Table | null };
  storeSheet: { ask: { source: Source; folder: string }; progress: StoredSheet; reply: StoredSheet };
  count: { ask: Frame; reply: number };
  countQuery: { ask: StagedQuery; reply: number };
  compute: { ask: StagedQuery; progress: Computing; reply: Computed };
  fill: { ask: FillJob; reply: string[] };
  page: { ask: { query: StagedQuery; range: Range }; reply: Cell[][] };
  check: { ask: StagedQuery; reply: EngineCalls['check']['reply'] };
  peek: { ask: Peek & { query: StagedQuery }; progress: Peeked; reply: Peeked };
  identify: { ask: IdentifyJob; reply: EngineCalls['identify']['reply'] };
  records: { ask: RecordsJob; reply: EngineCalls['records']['reply'] };
  editMarks: { ask: StagedQuery; reply: EngineCalls['editMarks']['reply'] };
  paste: { ask: { code: string; query: StagedQuery }; reply: EngineCalls['paste']['reply'] };
  llm: { ask: StagedQuery; progress: BatchProgress; reply: Problem[] };
  figures: { ask: FiguresJob; reply: Figures };
  countMatches: { ask: CountMatchesJob; progress: BandCounts; reply: null };
  python: { ask: StagedQuery; reply: string };
  dask: { ask: StagedQuery; reply: string };
  stepCode: { ask: StagedQuery; reply: string };
}

export type RunJob = Caller<ViewJobs>;
