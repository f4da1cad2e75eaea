import { createReadStream, createWriteStream } from 'node:fs';
import { basename } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { col } from '../../../polars/expr.ts';
import { select, type Frame } from '../../../polars/frame.ts';
import { scanCsvAsTold, type CsvScan } from '../../../polars/frames/scan-csv.ts';
import { rename } from '../../../polars/frames/verbs.ts';
import { ProblemError } from '../../../model/problem.ts';
import { fileError } from '../../../store/bytes.ts';
import type { Context } from '../../context.ts';
import { raised } from '../../faults.ts';
import { p, Param } from '../../params.ts';
import { defineFunction, definer, type Bound, type Vocabulary } from '../../registry.ts';
import { FrameValue, PyObject, type Value } from '../../values.ts';
import { schema } from './arguments.ts';
import { collected, isSmall, spill } from './eager.ts';
import { namesOf, valueError } from './method.ts';
import { slicesOf } from './partitions.ts';
import { onCopies } from './remote.ts';
import { chosen, chosenNames, columns, scanOptions, scanParams, source, sourceName } from './sources.ts';

const upToOneByte = (least: number) =>
  new Param('a single-byte character', (value) =>
    typeof value === 'string' && value.length >= least && Buffer.byteLength(value) <= 1 ? value : undefined,
  );

const params = {
  source,
  '*': p.star,
  has_header: p.bool.or(true).was('has_headers'),
  separator: upToOneByte(1).or(',').was('sep'),
  comment_prefix: p.text.orNone().was('comment_char'),
  quote_char: upToOneByte(0).orNone().or('"'),
  eol_char: upToOneByte(1).or('\n'),
  skip_rows: p.count.or(0n),
  skip_lines: p.count.or(0n),
  skip_rows_after_header: p.count.or(0n),
  schema: schema.orNone(),
  schema_overrides: p
    .either(
      p.list(p.dtype).map((byPosition): CsvScan['overrides'] => ({ byPosition })),
      schema.map((byName): CsvScan['overrides'] => ({ byName })),
    )
    .orNone()
    .was('dtypes'),
  null_values: p
    .either(
      p.dict(p.text, p.text).map((byColumn) => ({ byColumn })),
      p.many(p.text).map((everywhere) => ({ everywhere })),
    )
    .orNone(),
  empty_string_is_null: p.bool.or(true),
  missing_utf8_is_empty_string: p.bool.orNone(),
  ignore_errors: p.bool.or(false),
  infer_schema: p.bool.or(true),
  infer_schema_length: p.count.orNone().or(100n),
  encoding: p.text.or('utf8'),
  try_parse_dates: p.bool.or(false).was('parse_dates'),
  new_columns: p.list(p.text).orNone(),
  raise_if_empty: p.bool.or(true),
  truncate_ragged_lines: p.bool.or(false),
  decimal_comma: p.bool.or(false),
  missing_columns: p.choice('raise', 'insert').orNone(),
  ...scanParams,
};
type Args = Bound<typeof params>;

/** A UTF-8 copy of a file in another encoding. As in Python, every line end becomes LF. */
async function transcoded(path: string, encoding: string, cx: Context): Promise<string> {
  const { default: iconv } = await import('iconv-lite');
  const name = encoding.replace(/-lossy$/, '').replace(/^utf.?8.sig$/i, 'utf8');
  if (!iconv.encodingExists(name)) throw raised('LookupError', `“${encoding}” is not a known encoding.`);
  const copy = await cx.job.scratch();
  // Only Unicode's own encodings can mean the replacement character.
  const isStrict = !/^utf|-lossy$/i.test(encoding);
  async function* checked(chunks: AsyncIterable<string | Buffer>) {
    let held = '';
    for await (const chunk of chunks) {
      if (isStrict && chunk.includes('\ufffd'))
        throw raised('UnicodeDecodeError', `${await sourceName(path, cx)} has bytes that are not ${encoding}.`);
      const text = held + String(chunk);
      held = text.endsWith('\r') ? '\r' : '';
      yield text.slice(0, text.length - held.length).replace(/\r\n?/g, '\n');
    }
    if (held) yield '\n';
  }
  await pipeline(createReadStream(path), iconv.decodeStream(name), checked, createWriteStream(copy)).catch(
    (error: unknown) => {
      throw error instanceof ProblemError ? error : fileError(error, basename(path));
    },
  );
  return copy;
}

/** A way to scan the files, with some options changed. */
async function scanner(args: Args, cx: Context): Promise<(changes?: Partial<CsvScan>) => Frame> {
  const { missing_utf8_is_empty_string: older, encoding } = args;
  if (older !== null)
    cx.notice({ kind: 'older-spelling', old: 'missing_utf8_is_empty_string', now: 'empty_string_is_null' });
  const isUtf8 = /^utf-?8(-lossy)?$/i.test(encoding);
  const paths = isUtf8 ? args.source : await Promise.all(args.source.map((path) => transcoded(path, encoding, cx)));
  const csv: CsvScan = {
    ...args,
    overrides: args.schema_overrides ?? {},
    names: null,
    nulls: args.null_values ?? {},
    empty_string_is_null: older === null ? args.empty_string_is_null : !older,
    infer_schema_length: args.infer_schema ? args.infer_schema_length : 0,
    lossy: encoding.endsWith('-lossy'),
  };
  const shared = {
    ...scanOptions(args),
    insertMissingColumns: (args.missing_columns ?? (args.schema && 'insert')) === 'insert',
  };
  return (changes) => scanCsvAsTold(paths, { ...csv, ...changes }, shared);
}

const ownNames = async (frame: Frame, args: Args, cx: Context) =>
  (await namesOf(frame, cx)).filter((name) => name !== args.row_index_name && name !== args.include_file_paths);

const AS_TEXT: Partial<CsvScan> = { overrides: {}, nulls: {} };

/** Unlike a scan, this takes `new_columns` as names for the chosen columns, and overrides under old names or new. */
async function read(args: Args & { columns: (string | number)[] | null }, cx: Context): Promise<Frame> {
  const scan = await scanner(args, cx);
  const { columns, new_columns, schema_overrides: overrides, row_index_name } = args;
  if (!columns?.length && !new_columns?.length) return scan();
  const all = await ownNames(scan(AS_TEXT), args, cx);
  const asked = columns?.length ? chosenNames(all, columns) : all;
  // Python keeps the order of the file, but for a pattern that of `columns`.
  const ordered =
    args.glob && args.source.some((path) => /[*?[]/.test(path))
      ? asked
      : [...asked].sort((a, b) => all.indexOf(a) - all.indexOf(b));
  const kept = [...(row_index_name === null ? [] : [row_index_name]), ...ordered];
  if (new_columns && new_columns.length > kept.length) {
    throw raised('ShapeError', `“new_columns” has ${new_columns.length} names, but there are ${kept.length} columns.`);
  }
  const byName =
    overrides?.byPosition?.map((dtype, at) => ({ name: asked[at] ?? '', dtype })) ??
    overrides?.byName?.map(({ name, dtype }) => ({ name: asked[new_columns?.indexOf(name) ?? -1] ?? name, dtype }));
  const frame = select(scan({ overrides: { byName } }), kept.map(col));
  return rename(frame, new_columns?.map((name, at) => [kept[at] ?? '', name] as const) ?? []);
}

async function scanNamed(args: Args, with_column_names: Value, cx: Context): Promise<Frame> {
  const scan = await scanner(args, cx);
  if (!with_column_names) return scan({ names: args.new_columns });
  if (args.new_columns) throw valueError('Give either “new_columns” or “with_column_names”, not both.');
  const given = await cx.call(with_column_names, [await ownNames(scan(AS_TEXT), args, cx)]);
  const names = await p.list(p.text).read(given, cx);
  if (!names) throw valueError('The function for “with_column_names” must return a list of names.');
  return scan({ names });
}

class BatchReader extends PyObject {
  readonly type = 'BatchedCsvReader';
  constructor(readonly waiting: FrameValue[]) {
    super();
  }
}

export const readCsv: Vocabulary = {
  name: 'read-csv',
  entries: {
    pl: {
      scan_csv: defineFunction({
        help: "A LazyFrame of CSV files, by Polars' own rules.",
        example: 'pl.scan_csv("orders.csv", n_rows=2)',
        params: { ...params, with_column_names: p.callable.orNone() },
        lower: async ({ with_column_names, ...args }, cx) =>
          new FrameValue(await onCopies(args, cx, (local) => scanNamed(local, with_column_names, cx)), true),
      }),
      read_csv: defineFunction({
        help: "A DataFrame of CSV files, by Polars' own rules.",
        example: 'pl.read_csv("orders.csv", columns=["name", "qty"])',
        params: { ...params, columns },
        lower: async (args, cx) => collected(await onCopies(args, cx, (local) => read(local, cx)), cx),
      }),
      read_csv_batched: defineFunction({
        help: 'A reader that gives a CSV file in batches of rows.',
        example: 'len(pl.read_csv_batched("orders.csv", batch_size=3).next_batches(5))',
        params: { ...params, columns, batch_size: p.count.or(50_000n) },
        async lower(args, cx) {
          const scan = await onCopies({ ...args, batch_size: null }, cx, (local) => scanNamed(local, null, cx));
          const frame = await chosen(scan, args.columns, cx);
          // A slice of a CSV file is found by reading all before it.
          const whole = isSmall(frame) ? (await collected(frame, cx)).frame : await spill(frame, cx);
          return new BatchReader(await slicesOf(whole, args.batch_size, cx));
        },
      }),
    },
    BatchedCsvReader: {
      next_batches: definer<BatchReader>()({
        help: 'A list of the next n batches, or None after the last.',
        example: 'pl.read_csv_batched("orders.csv", batch_size=3).next_batches(2)[1]',
        params: { n: p.count },
        lower: ({ waiting }, { n }) => (waiting.length === 0 || n === 0 ? null : waiting.splice(0, n)),
      }),
    },
  },
};
