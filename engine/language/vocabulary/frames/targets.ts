// Where a writer's rows go: a file, an open file, a folder of files, or memory.
import { mkdir, readFile, rm } from 'node:fs/promises';
import { dirname } from 'node:path';
import { writeFolderSafely, writeSafely } from '../../../store/safe-write.ts';
import { alias } from '../../../polars/expr.ts';
import type { Frame } from '../../../polars/frame.ts';
import { sinkFile, sinkPartitions, type Partitioning } from '../../../polars/sink.ts';
import type { FileFormat } from '../../../polars/sink-formats.ts';
import { isUrl } from '../../../store/remote/address.ts';
import type { Context } from '../../context.ts';
import { p, Param } from '../../params.ts';
import { pathText } from '../../path.ts';
import { defineFunction, type Vocabulary } from '../../registry.ts';
import { PyObject } from '../../values.ts';
import { refused } from './arguments.ts';
import { keepValuesFrom, streaming } from './eager.ts';
import { localPath } from './local-path.ts';
import { MemoryFile } from './memory-file.ts';
import { valueError } from './method.ts';
import { OpenFile } from './open-file.ts';
import { addressFor, type CloudArgs } from './remote.ts';

export class Folder extends PyObject {
  readonly type = 'PartitionBy';
  constructor(
    readonly path: string,
    readonly partitioning: Partitioning,
  ) {
    super();
  }
}

type FileTarget = string | MemoryFile | OpenFile;
export type WriteTarget = FileTarget | Folder;

const path = pathText.map((name, cx) => addressFor(localPath(name, cx)));
export const file = new Param<FileTarget>('a path', (value, cx) =>
  value instanceof MemoryFile || value instanceof OpenFile ? value : path.read(value, cx),
);
export const target = p.either(file, p.instance('pl.PartitionBy', Folder));

/** The same target, reached with the call's storage options. */
export async function reachedWith(to: WriteTarget | null, args: CloudArgs): Promise<WriteTarget | null> {
  if (to instanceof Folder) return new Folder(await addressFor(to.path, args), to.partitioning);
  return typeof to === 'string' ? addressFor(to, args) : to;
}

const stores = () => import('../../../store/remote/to-store.ts');

/** Lets `write` fill a draft. Without a target, the text is returned. */
export async function deliver(
  to: FileTarget | null,
  write: (draft: string) => Promise<void>,
  cx: Context,
): Promise<string | null> {
  if (typeof to === 'string') {
    if (!isUrl(to)) await keepValuesFrom(to, cx);
    await (isUrl(to) ? (await stores()).writeToStore : writeSafely)({ path: to, overwrite: true }, write);
    return null;
  }
  const draft = await cx.job.scratch();
  await write(draft);
  if (to instanceof OpenFile) {
    await to.addFile(draft, cx).finally(() => rm(draft));
    return null;
  }
  const bytes = await readFile(draft).finally(() => rm(draft));
  if (to === null) return bytes.toString();
  to.bytes = Buffer.concat([to.bytes, bytes]);
  return null;
}

export async function sink(
  frame: Frame,
  to: WriteTarget | null,
  format: FileFormat,
  makesFolders: boolean,
  cx: Context,
): Promise<string | null> {
  if (to instanceof Folder) {
    if (!isUrl(to.path)) {
      await mkdir(dirname(to.path), { recursive: true });
      await keepValuesFrom(to.path, cx);
    }
    const writeFolder = isUrl(to.path) ? (await stores()).writeFolderToStore : writeFolderSafely;
    await writeFolder({ path: to.path, overwrite: true }, (draft) =>
      streaming(frame, cx, (sorted) => sinkPartitions(sorted, draft, format, to.partitioning)),
    );
    return null;
  }
  if (makesFolders && typeof to === 'string' && !isUrl(to)) await mkdir(dirname(to), { recursive: true });
  return deliver(to, (draft) => streaming(frame, cx, (sorted) => sinkFile(sorted, draft, format)), cx);
}

const NAMES_ARE_FIXED = 'Files are named key=value/00000000.';

export const targets: Vocabulary = {
  name: 'targets',
  entries: {
    pl: {
      PartitionBy: defineFunction({
        help: 'Tells a sink to write a folder, with files for each key or of so many rows each.',
        example:
          'df.select("region", "qty").lazy().sink_csv(pl.PartitionBy("parts", key="region")); pl.read_csv("parts/*/*.csv")',
        was: ['PartitionByKey', 'PartitionMaxSize'],
        params: {
          base_path: path,
          '*': p.star,
          file_path_provider: refused('file_path_provider', NAMES_ARE_FIXED),
          key: p
            .either(
              p.dict(p.text, p.expr).map((named) => named.map(([name, expr]) => alias(expr, name))),
              p.exprs,
            )
            .orNone()
            .was('by'),
          include_key: p.bool.orNone(),
          max_rows_per_file: p.count.orNone().was('max_size'),
          approximate_bytes_per_file: refused('approximate_bytes_per_file', 'Use max_rows_per_file.', 'auto'),
        },
        lower({ base_path, key, include_key, max_rows_per_file }) {
          if (!key && !max_rows_per_file) throw valueError('pl.PartitionBy needs “key” or “max_rows_per_file”.');
          if (!key && include_key !== null) throw valueError('“include_key” needs “key”.');
          return new Folder(base_path, {
            keys: key ?? [],
            includeKeys: include_key ?? true,
            maxRows: max_rows_per_file ?? 0,
          });
        },
      }),
    },
  },
};
