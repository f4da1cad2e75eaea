import { withJob, type BatchProgress } from './run/batch/job.ts';
import { previewExport, runExport, type ExportJob } from './export/export.ts';
import { pasteSteps } from './steps/paste.ts';
import { printLastStep, printPython } from './steps/print.ts';
import type { Frame } from './polars/frame.ts';
import { countRows } from './polars/run.ts';
import type { Caller, Handlers } from './model/channel.ts';
import type { EngineCalls } from './model/engine-calls.ts';
import type { Exported, ExportOptions, ExportProgress } from './model/export-options.ts';
import type { Figures } from './model/figures.ts';
import type { BandCounts } from './model/grid-calls.ts';
import type { Peek, Peeked } from './model/peek.ts';
import type { Problem } from './model/problem.ts';
import type { Source } from './model/recipe.ts';
import { prepareSource } from './formats/prepare.ts';
import type { Preparing, Table } from './formats/table.ts';
import { checkQuery } from './view/check.ts';
import type { CountMatchesJob } from './view/count-matches.ts';
import type { FiguresJob } from './view/figures.ts';
import { pageOf, peek } from './view/peek.ts';
import { PROFILE_JOBS, type ProfileJobs } from './view/profile/calls.ts';
import { withRunner, type StagedQuery } from './run/runner.ts';
import { computeView, type Computed, type ComputeJob, type Computing } from './view/compute.ts';
import { fill, type FillJob } from './view/fill.ts';
import type { Range } from './view/view.ts';
import type { Cell } from './model/column.ts';

/** The work that can take long. Polars cannot be interrupted, so each call gets a process that can be ended. */
export interface Jobs extends ProfileJobs {
  prepare: { ask: Source; progress: Preparing; reply: Table };
  count: { ask: Frame; reply: number };
  countQuery: { ask: StagedQuery; reply: number };
  compute: { ask: ComputeJob; progress: Computing; reply: Computed };
  fill: { ask: FillJob; reply: string[] };
  page: { ask: { query: StagedQuery; range: Range }; reply: Cell[][] };
  check: { ask: StagedQuery; reply: EngineCalls['check']['reply'] };
  peek: { ask: Peek & { query: StagedQuery }; progress: Peeked; reply: Peeked };
  paste: { ask: { code: string; query: StagedQuery }; reply: EngineCalls['paste']['reply'] };
  llm: { ask: StagedQuery; progress: BatchProgress; reply: Problem[] };
  figures: { ask: FiguresJob; reply: Figures };
  countMatches: { ask: CountMatchesJob; progress: BandCounts; reply: null };
  python: { ask: StagedQuery; reply: string };
  stepCode: { ask: StagedQuery; reply: string };
  export: { ask: ExportJob; progress: ExportProgress; reply: Exported };
  previewExport: { ask: { query: StagedQuery; options: ExportOptions }; reply: EngineCalls['previewExport']['reply'] };
}

export type RunJob = Caller<Jobs>;

export const JOBS: Handlers<Jobs> = {
  ...PROFILE_JOBS,
  prepare: (source, work) => prepareSource(source, { ...work, showsRows: true }),
  count: (frame) => countRows(frame),
  countQuery: (query, { signal }) => withRunner(query, { signal }, (runner) => runner.count()),
  compute: computeView,
  fill,
  page: ({ query, range }, work) => pageOf(query, range, work),
  check: checkQuery,
  peek: ({ query, ...ask }, work) => peek(query, ask, work),
  figures: async (job, work) => (await import('./view/figures.ts')).figuresOf(job, work),
  countMatches: async (job, work) => (await import('./view/count-matches.ts')).countMatches(job, work),
  paste: ({ code, query }, { signal }) => withJob({ signal }, (job) => pasteSteps(code, query, job)),
  llm: async (query, work) => (await import('./run/ask-model.ts')).runLlm(query, work),
  python: (query, { signal }) => withJob({ signal }, (job) => printPython(query, job)),
  stepCode: (query, { signal }) => withJob({ signal }, (job) => printLastStep(query, job)),
  export: runExport,
  previewExport: ({ query, options }) => previewExport(query, options),
};
