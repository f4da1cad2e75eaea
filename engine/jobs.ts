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
import { namingStep } from './run/blame.ts';
import { checkQuery } from './view/check.ts';
import type { CountMatchesJob } from './view/count-matches.ts';
import type { FiguresJob } from './view/figures.ts';
import { materialise, type Materialised, type Materialising } from './view/materialise.ts';
import { peek } from './view/peek.ts';
import { PROFILE_JOBS, type ProfileJobs } from './view/profile/calls.ts';
import type { Query } from './run/query.ts';

/** The work that can take long. Polars cannot be interrupted, so each call gets a process that can be ended. */
export interface Jobs extends ProfileJobs {
  prepare: { ask: Source; progress: Preparing; reply: Table };
  count: { ask: Frame; reply: number };
  countQuery: { ask: Query; reply: number };
  materialise: { ask: { query: Query; folder: string }; progress: Materialising; reply: Materialised };
  check: { ask: Query; reply: EngineCalls['check']['reply'] };
  peek: { ask: Peek & { query: Query }; progress: Peeked; reply: Peeked };
  paste: { ask: { code: string; query: Query }; reply: EngineCalls['paste']['reply'] };
  llm: { ask: Query; progress: BatchProgress; reply: Problem[] };
  figures: { ask: FiguresJob; reply: Figures };
  countMatches: { ask: CountMatchesJob; progress: BandCounts; reply: null };
  python: { ask: Query; reply: string };
  stepCode: { ask: Query; reply: string };
  export: { ask: ExportJob; progress: ExportProgress; reply: Exported };
  previewExport: { ask: { query: Query; options: ExportOptions }; reply: EngineCalls['previewExport']['reply'] };
}

export type RunJob = Caller<Jobs>;

export const JOBS: Handlers<Jobs> = {
  ...PROFILE_JOBS,
  prepare: (source, work) => prepareSource(source, { ...work, showsRows: true }),
  count: (frame) => countRows(frame),
  countQuery: async (query) => (await import('./view/count.ts')).countQuery(query),
  materialise: ({ query, folder }, work) => namingStep(query, materialise(query, folder, work)),
  check: checkQuery,
  peek: ({ query, ...ask }, work) => namingStep(query, peek(query, ask, work)),
  figures: async (job) => (await import('./view/figures.ts')).figuresOf(job),
  countMatches: async (job, work) => (await import('./view/count-matches.ts')).countMatches(job, work),
  paste: ({ code, query }, { signal }) => withJob({ signal }, (job) => pasteSteps(code, query, job)),
  llm: async (query, work) => (await import('./run/batch/llm/job.ts')).runLlm(query, work),
  python: (query, { signal }) => withJob({ signal }, (job) => printPython(query, job)),
  stepCode: (query, { signal }) => withJob({ signal }, (job) => printLastStep(query, job)),
  export: (job, work) => namingStep(job.from, runExport(job, work)),
  previewExport: ({ query, options }) => namingStep(query, previewExport(query, options)),
};
