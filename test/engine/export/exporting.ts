// Exports a file in this process, as a job would.
import { readFileSync } from 'node:fs';
import { runExport } from '../../../engine/export/export.ts';
import type { ExportOptions, ExportProgress } from '../../../engine/model/export-options.ts';
import type { ReadOptions } from '../../../engine/model/read-options.ts';
import type { Step } from '../../../engine/model/recipe.ts';
import { prepareSource } from '../../../engine/formats/prepare.ts';
import { prepareQuery } from '../../../engine/run/query.ts';
import { scratch } from '../../scratch.ts';
import { idle } from '../../idle.ts';

export const where = (formula: string): Step => ({ kind: 'filter', formula });
export const adding = (name: string, formula: string): Step => ({ kind: 'column', name, formula });
export const python = (code: string): Step => ({ kind: 'polars', code });
export const sortBy = (column: string, descending = false): Step => ({ kind: 'sort', by: [{ column, descending }] });

export const queryOf = (file: string, steps: Step[] = [], options: ReadOptions = {}) =>
  prepareQuery({ source: { files: [file], options }, steps }, (source) => prepareSource(source, idle));

export interface Ask extends ExportOptions {
  steps?: Step[];
  read?: ReadOptions;
  to?: string;
  overwrite?: boolean;
  signal?: AbortSignal;
  report?: (progress: ExportProgress) => void;
}

/** The first of the files is the source. */
export function exporting(files: Record<string, string | Uint8Array>) {
  const folder = scratch(files);
  const run = async ({ steps, read, to = 'out.csv', overwrite = false, signal, report, ...options }: Ask = {}) => {
    const from = await queryOf(folder.path(Object.keys(files)[0]!), steps, read);
    const work = { signal: signal ?? idle.signal, report: report ?? idle.report };
    return runExport({ from, target: { path: folder.path(to), overwrite }, options }, work);
  };
  return { ...folder, run, bytes: (name = 'out.csv') => readFileSync(folder.path(name)) };
}

/** What an export of one CSV holds. */
export async function exported(source: string | Uint8Array, ask: Ask = {}) {
  const { run, read } = exporting({ 'in.csv': source });
  await run(ask);
  return read(ask.to ?? 'out.csv');
}
