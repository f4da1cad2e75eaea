import type { Frame } from '../polars/frame.ts';
import type { Work } from '../protocol/channel.ts';
import type { Exported, ExportOptions, ExportProgress } from '../protocol/export-options.ts';
import type { EngineCalls } from '../protocol/engine-calls.ts';
import type { Query } from '../view/query.ts';

export interface ExportJob {
  /** A recipe, or a script's frame. */
  from: Query | Frame;
  /** Null is this process's standard output. */
  target: { path: string; overwrite: boolean } | null;
  options: ExportOptions;
}

export async function runExport(_job: ExportJob, _work: Work<ExportProgress>): Promise<Exported> {
  throw new Error('not built yet');
}

export async function previewExport(
  _query: Query,
  _options: ExportOptions,
): Promise<EngineCalls['previewExport']['reply']> {
  throw new Error('not built yet');
}
