// What every reader shares: its files, and the columns and rows to take.
import { readFile, writeFile } from 'node:fs/promises';
import { basename, dirname } from 'node:path';
import { col } from '../../../polars/expr.ts';
import { select, type Frame } from '../../../polars/frame.ts';
import type { ScanOptions } from '../../../polars/scan.ts';
import { fileError } from '../../../store/bytes.ts';
import type { Context } from '../../context.ts';
import { raised } from '../../faults.ts';
import { p, Param } from '../../params.ts';
import { pathText } from '../../path.ts';
import type { Bound } from '../../registry.ts';
import { tuning } from './arguments.ts';
import { localPath } from './local-path.ts';
import { MemoryFile } from './memory-file.ts';
import { namesOf } from './method.ts';
import { OpenFile, savedInput, STANDARD_INPUT } from './open-file.ts';
import { addressFor, cloudParams, fetchOne } from './remote.ts';

/** Text in memory is read from a scratch file. */
export const oneSource = new Param<string>('a path', async (value, cx) => {
  const name = await pathText.read(value, cx);
  if (name === STANDARD_INPUT) return savedInput(cx);
  if (name !== undefined) return addressFor(localPath(name, cx));
  if (value instanceof OpenFile) return value.source(cx);
  const bytes = value instanceof MemoryFile ? value.bytes : value;
  if (!(bytes instanceof Uint8Array)) return undefined;
  const path = cx.path(await cx.job.scratch());
  await writeFile(path, bytes);
  return path;
});

/** What a message calls a source. The name of a scratch file would mean nothing to the user. */
export const sourceName = async (path: string, cx: Context): Promise<string> =>
  dirname(path) === dirname(await cx.job.scratch()) ? 'The data' : basename(path);

/** All the bytes of a file or a URL. */
export async function sourceBytes(source: string, cx: Context): Promise<Buffer> {
  const path = await fetchOne(source, cx);
  return readFile(path).catch((error: unknown) => Promise.reject(fileError(error, basename(path))));
}

export const source = p
  .many(oneSource)
  .map((paths) => (paths.length > 0 ? paths : undefined))
  .was('file');

export const scanParams = {
  n_rows: p.count.orNone().was('stop_after_n_rows'),
  row_index_name: p.text.orNone().was('row_count_name'),
  row_index_offset: p.count.or(0n).was('row_count_offset'),
  include_file_paths: p.text.orNone(),
  glob: p.bool.or(true),
  ...cloudParams,
  file_cache_ttl: p.count.orNone(),
  ...tuning('cache', 'rechunk', 'low_memory', 'parallel', 'batch_size', 'n_threads'),
  ...tuning('memory_map', 'use_pyarrow', 'use_statistics', 'sample_size'),
};

export const scanOptions = (args: Bound<typeof scanParams>): ScanOptions => ({
  glob: args.glob,
  rows: args.n_rows ?? undefined,
  rowIndex: args.row_index_name === null ? undefined : { name: args.row_index_name, offset: args.row_index_offset },
  filePaths: args.include_file_paths ?? undefined,
});

export const columns = p.many(p.either(p.text, p.int)).orNone();

/** The names of the columns that were asked for. */
export function chosenNames(all: readonly string[], wanted: readonly (string | number)[]): string[] {
  return wanted.map((column) => {
    const name = typeof column === 'string' ? column : all.at(column);
    if (name === undefined)
      throw raised('OutOfBoundsError', `There is no column ${column}: the file has ${all.length}.`);
    return name;
  });
}

export const chosen = async (frame: Frame, wanted: (string | number)[] | null, cx: Context): Promise<Frame> =>
  wanted?.length ? select(frame, chosenNames(await namesOf(frame, cx), wanted).map(col)) : frame;
