import { withJob } from './run/batch/job.ts';
import { runExport, type ExportJob } from './export/export.ts';
import { previewExport } from './export/preview.ts';
import type { WorkbookJob } from './export/workbook.ts';
import type { SaveJob } from './export/save/save-changes.ts';
import { pasteSteps } from './run/paste-steps.ts';
import { printLastStep, printPython } from './run/print-python.ts';
import { countRows } from './polars/run.ts';
import type { Handlers } from './model/channel.ts';
import type { EngineCalls } from './model/engine-calls.ts';
import type { Exported, ExportOptions, ExportProgress, SavedChanges } from './model/export-options.ts';
import { prepareSource } from './formats/prepare.ts';
import { checkQuery } from './view/check.ts';
import { pageOf, peek } from './view/peek.ts';
import { PROFILE_JOBS } from './view/profile-calls.ts';
import { withRunner, type StagedQuery } from './run/runner.ts';
import { computeView } from './view/compute.ts';
import { editMarks } from './view/edit-marks.ts';
import { fill } from './view/fill.ts';
import { identify } from './view/identify.ts';
import type { ViewJobs } from './view/jobs.ts';
import { recordsAt } from './view/records-at.ts';

/** The work that can take long. Polars cannot be interrupted, so each call gets a process that can be ended. */
export interface Jobs extends ViewJobs {
  export: { ask: ExportJob; progress: ExportProgress; reply: Exported };
  exportWorkbook: { ask: WorkbookJob; progress: ExportProgress; reply: Exported };
  saveChanges: { ask: SaveJob; progress: ExportProgress; reply: SavedChanges };
  previewExport: { ask: { query: StagedQuery; options: ExportOptions }; reply: EngineCalls['previewExport']['reply'] };
}

export const JOBS: Handlers<Jobs> = {
  ...PROFILE_JOBS,
  prepare: (source, work) => prepareSource(source, { ...work, showsRows: true }),
  prepareNeeded: async (lead, work) => (await import('./run/needed-table.ts')).prepareNeeded(lead, work),
  storeSheet: async ({ source, folder }, work) =>
    (await import('./formats/store-sheet.ts')).storeSheet(source, folder, work),
  count: (frame) => countRows(frame),
  countQuery: (query, { signal }) => withRunner(query, { signal }, (runner) => runner.count()),
  compute: computeView,
  fill,
  page: ({ query, range }, work) => pageOf(query, range, work),
  check: (query) => checkQuery(query),
  peek: ({ query, ...ask }, work) => peek(query, ask, work),
  identify,
  records: recordsAt,
  editMarks,
  figures: async (job, work) => (await import('./view/figures.ts')).figuresOf(job, work),
  countMatches: async (job, work) => (await import('./view/count-matches.ts')).countMatches(job, work),
  paste: ({ code, query }, { signal }) => withJob({ signal }, (job) => pasteSteps(code, query, job)),
  llm: async (query, work) => (await import('./run/ask-model.ts')).runLlm(query, work),
  python: (query, { signal }) => withJob({ signal }, (job) => printPython(query, job)),
  dask: (query, { signal }) =>
    withJob({ signal }, async (job) => (await import('./run/cluster/print-dask.ts')).printDask(query, job)),
  stepCode: (query, { signal }) => withJob({ signal }, (job) => printLastStep(query, job)),
  export: runExport,
  exportWorkbook: async (job, work) => (await import('./export/workbook.ts')).exportWorkbook(job, work),
  saveChanges: async (job, work) => (await import('./export/save/save-changes.ts')).saveChanges(job, work),
  previewExport: ({ query, options }) => previewExport(query, options),
};
