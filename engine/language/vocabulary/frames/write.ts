import { createReadStream, createWriteStream } from 'node:fs';
import { rm } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { typeName } from '../../../model/dtype.ts';
import { col } from '../../../polars/expr.ts';
import type { Frame } from '../../../polars/frame.ts';
import { compressed } from '../../../polars/frames/compression.ts';
import { sinkFile } from '../../../polars/sink.ts';
import * as formats from '../../../polars/sink-formats.ts';
import { urlOf } from '../../../store/remote/address.ts';
import type { Context } from '../../context.ts';
import { raised } from '../../faults.ts';
import { p, Param } from '../../params.ts';
import type { Bound, Entry, Params, Vocabulary } from '../../registry.ts';
import { refused, tuning } from './arguments.ts';
import { MemoryFile } from './memory-file.ts';
import { method, namesIn, valueError } from './method.ts';
import { cloudParams } from './remote.ts';
import { deliver, file, Folder, reachedWith, sink, target, type WriteTarget } from './targets.ts';

const shared = {
  '*': p.star,
  mkdir: p.bool.or(false),
  lazy: refused('lazy', 'A sink runs at once.', false),
  ...cloudParams,
  ...tuning(
    'maintain_order',
    'sync_on_close',
    'engine',
    'optimizations',
    'batch_size',
    'data_page_size',
    'use_pyarrow',
  ),
};

/** Arguments that were left at None are left out. */
const given = <T extends object>(args: T) =>
  Object.fromEntries(Object.entries(args).filter(([, value]) => value !== null)) as {
    [K in keyof T]?: NonNullable<T[K]>;
  };

const packing = {
  compression: p.choice('uncompressed', 'gzip', 'zstd').or('uncompressed'),
  compression_level: p.count.orNone(),
  check_extension: p.bool.or(true),
};

const LEVELS: Record<string, [number, number]> = { gzip: [0, 9], brotli: [0, 11], zstd: [1, 22] };

/** Polars aborts on a level that its codec lacks. */
function checkLevel({
  compression,
  compression_level: level,
}: {
  compression: string;
  compression_level: number | null;
}): void {
  const [least, most] = LEVELS[compression] ?? [-Infinity, Infinity];
  if (level !== null && (level < least || level > most))
    throw valueError(`“compression_level” must be from ${least} to ${most} for ${compression}.`);
}

const ENDINGS = { gzip: /\.gz$/, zstd: /\.zstd?$/ };

function packed(format: formats.FileFormat, args: Bound<typeof packing>, to: unknown): formats.FileFormat {
  const { compression, compression_level, check_extension } = args;
  checkLevel(args);
  if (check_extension && typeof to === 'string') {
    const named = Object.entries(ENDINGS).find(([, ending]) => ending.test(to))?.[0] ?? 'uncompressed';
    if (named !== compression)
      throw raised(
        'InvalidOperationError',
        `The name ${to} suits compression="${named}", not "${compression}". Change one, or set check_extension=False.`,
      );
  }
  return compression === 'uncompressed' ? format : compressed(format, compression, compression_level);
}

const csv = {
  ...packing,
  include_bom: p.bool.or(false),
  include_header: p.bool.or(true).was('has_header'),
  separator: p.text.or(',').was('sep'),
  line_terminator: p.text.or('\n'),
  quote_char: p.text.or('"').was('quote'),
  datetime_format: p.text.orNone(),
  date_format: p.text.orNone(),
  time_format: p.text.orNone(),
  float_scientific: p.bool.orNone(),
  float_precision: p.count.orNone(),
  decimal_comma: p.bool.or(false),
  null_value: p.text.orNone(),
  quote_style: p.choice('necessary', 'always', 'non_numeric', 'never').orNone(),
};

const parquet = {
  compression: p.choice(...formats.PARQUET_COMPRESSIONS).or('zstd'),
  compression_level: p.int.orNone(),
  statistics: p
    .either(
      p.bool,
      p.choice('full').map(() => true),
    )
    .or(true),
  row_group_size: p.count.orNone(),
  partition_by: p.selector.orNone(),
  partition_chunk_size_bytes: p.tuning,
};

const ipc = {
  compression: p.choice(...formats.IPC_COMPRESSIONS).orNone(),
  record_batch_size: p.count.orNone(),
  compat_level: p.tuning,
};

/** Polars aborts on bytes in JSON. */
async function checkJsonTypes(frame: Frame, cx: Context): Promise<void> {
  const binary = (await cx.schema(frame)).find(({ dtype }) => /(?<!')\bBinary\b/.test(typeName(dtype)));
  if (binary) throw valueError(`JSON cannot hold the bytes of “${binary.name}”. Convert them to text first.`);
}

/** Unlike `orNone`, this has no default. */
const targetOrNone = new Param(target.wants, target.orNone().read);

/** `write_…` and `sink_…` of one format. Where no file is named, text is returned, or else a `BytesIO`. */
function writers<P extends Params>(
  [name, what]: [string, string],
  own: P,
  formatOf: (args: Bound<P>, to: unknown) => formats.FileFormat,
): Record<string, Entry> {
  const isText = name === 'csv' || name === 'ndjson';
  const entry = (verb: string, key: string, to: Param<WriteTarget | null>) =>
    method<Params>({
      help: `Writes the table as ${what}, as a stream. The file is replaced only once it is complete.`,
      example: `other.${verb === 'sink' ? 'lazy().' : ''}${verb}_${name}("out.${name}"); pl.read_${name}("out.${name}").shape`,
      params: { [key]: to, ...shared, ...own },
      async lower({ frame }, args, cx) {
        const { mkdir, partition_by: keys } = args as Bound<typeof shared> & Partial<Bound<typeof parquet>>;
        if (name === 'ndjson') await checkJsonTypes(frame, cx);
        const buffer = isText || args[key] !== null ? undefined : new MemoryFile(Buffer.alloc(0), false);
        const named = await reachedWith(buffer ?? (args[key] as WriteTarget | null), args as Bound<typeof shared>);
        const to =
          keys && typeof named === 'string'
            ? new Folder(named, { keys: (await namesIn(frame, keys, cx)).map(col) })
            : named;
        const format = formatOf(args as Bound<P>, typeof to === 'string' ? urlOf(to) : to);
        return (await sink(frame, to, format, mkdir, cx)) ?? buffer ?? null;
      },
    });
  return {
    [`write_${name}`]: entry('write', 'file', isText ? target.orNone() : name === 'ipc' ? targetOrNone : target),
    [`sink_${name}`]: entry('sink', 'path', target),
  };
}

/** One JSON list, made of the lines of NDJSON as they pass. */
async function writeJson(frame: Frame, draft: string, cx: Context): Promise<void> {
  const lines = await cx.job.scratch();
  await sinkFile(await cx.runnable(frame), lines, formats.ndjsonFormat());
  async function* listed(chunks: AsyncIterable<string>) {
    let pending = '';
    yield '[';
    for await (const chunk of chunks) {
      yield pending + chunk.replace(/\n$/, '').replaceAll('\n', ',');
      pending = chunk.endsWith('\n') ? ',' : '';
    }
    yield ']';
  }
  await pipeline(createReadStream(lines, 'utf8'), listed, createWriteStream(draft)).finally(() => rm(lines));
}

export const write: Vocabulary = {
  name: 'write',
  entries: {
    Frame: {
      ...writers(['csv', 'CSV'], csv, (args, to) => packed(formats.csvFormat(given(args)), args, to)),
      ...writers(['ndjson', 'a JSON object on each line'], packing, (args, to) =>
        packed(formats.ndjsonFormat(), args, to),
      ),
      ...writers(['parquet', 'Parquet'], parquet, (args) => {
        checkLevel(args);
        return formats.parquetFormat(given(args));
      }),
      ...writers(['ipc', 'Arrow IPC'], ipc, (args) =>
        formats.ipcFormat({
          compression: args.compression ?? undefined,
          batchRows: args.record_batch_size ?? undefined,
        }),
      ),
      write_json: method({
        help: 'Writes the table as a JSON list of objects.',
        example: 'other.select("region").write_json()',
        params: { file: file.orNone() },
        async lower({ frame }, args, cx) {
          await checkJsonTypes(frame, cx);
          return deliver(args.file, (draft) => writeJson(frame, draft, cx), cx);
        },
      }),
      write_excel: method({
        help: 'Writes the table as a workbook, with no styling.',
        example: 'other.write_excel("out.xlsx"); pl.read_excel("out.xlsx").shape',
        params: { workbook: file.or('dataframe.xlsx'), '*': p.star, include_header: p.bool.or(true).was('has_header') },
        lower: ({ frame }, { workbook, include_header }, cx) =>
          deliver(
            workbook,
            async (draft) => cx.files().writeWorkbook(await cx.runnable(frame), draft, include_header),
            cx,
          ),
      }),
    },
  },
};
