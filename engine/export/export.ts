import { stat } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import type { Frame } from '../polars/frame.ts';
import { csvFormat, ndjsonFormat } from '../polars/sink-formats.ts';
import { sinkFile } from '../polars/sink.ts';
import type { Work } from '../protocol/channel.ts';
import type { EngineCalls } from '../protocol/engine-calls.ts';
import type { Exported, ExportOptions, ExportProgress } from '../protocol/export-options.ts';
import { compileQuery, type Query } from '../view/query.ts';
import { writeSafely, type Target } from './safe-write.ts';
import { tap } from './tap.ts';

export interface ExportJob {
  /** A recipe, or a script's frame. */
  from: Query | Frame;
  /** Null is this process's standard output. */
  target: Target | null;
  options: ExportOptions;
}

export async function runExport({ from, target, options }: ExportJob, _work: Work<ExportProgress>): Promise<Exported> {
  const { frame, notices } = 'plan' in from ? { frame: from, notices: [] } : await compileQuery(from);
  const ndjson = options.format === 'ndjson' || (!options.format && /\.(ndjson|jsonl)$/.test(target?.path ?? ''));
  const write = (path: string) => sinkFile(frame, path, ndjson ? ndjsonFormat() : csvFormat(options));
  if (target) await writeSafely(target, write);
  else await pipeline(tap(write), process.stdout, { end: false });
  return { bytes: target ? (await stat(target.path)).size : 0, notices, replacedSource: false };
}

export async function previewExport(
  _query: Query,
  _options: ExportOptions,
): Promise<EngineCalls['previewExport']['reply']> {
  throw new Error('not built yet');
}
