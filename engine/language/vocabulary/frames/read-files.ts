// Parquet, Arrow, JSON and lines.
import { isAbsolute, resolve, sep } from 'node:path';
import type { Field } from '../../../model/dtype.ts';
import { alias, cast, col, lit } from '../../../polars/expr.ts';
import { select, withColumns, withRowIndex, type Frame } from '../../../polars/frame.ts';
import { parseJson } from '../../../polars/frames/table.ts';
import { rename } from '../../../polars/frames/verbs.ts';
import { scanIpc, scanNdjson, scanParquet, type ScanOptions } from '../../../polars/scan.ts';
import type { Context } from '../../context.ts';
import { p } from '../../params.ts';
import { defineFunction, type Bound, type Entry, type Params, type Soon, type Vocabulary } from '../../registry.ts';
import { Dict, FrameValue } from '../../values.ts';
import { schema } from './arguments.ts';
import { collected, dataFrame } from './eager.ts';
import { namesOf, on } from './method.ts';
import { fetchAll, onCopies } from './remote.ts';
import { SchemaValue } from './shape.ts';
import { chosen, columns, oneSource, scanOptions, scanParams, source, sourceBytes } from './sources.ts';

const shared = { source, '*': p.star, ...scanParams };

/** `scan_…` and `read_…` of one format. */
function readers<P extends Params>(
  [format, what, file]: [string, string, string],
  own: P,
  scanLocal: (args: Bound<typeof shared> & Bound<P>, cx: Context) => Soon<Frame>,
): Record<string, Entry> {
  type Args = Parameters<typeof scanLocal>[0];
  const scan = (args: Args, cx: Context) => onCopies(args, cx, (local) => scanLocal(local, cx));
  const params: Params = { ...shared, ...own };
  const readParams: Params = { ...params, columns };
  return {
    [`scan_${format}`]: defineFunction({
      help: `A LazyFrame of ${what}.`,
      example: `pl.scan_${format}("${file}", n_rows=2)`,
      params,
      lower: async (args, cx) => new FrameValue(await scan(args as Args, cx), true),
    }),
    [`read_${format}`]: defineFunction({
      help: `A DataFrame of ${what}.`,
      example: `pl.read_${format}("${file}").shape`,
      params: readParams,
      async lower(args, cx) {
        const { columns: wanted, row_index_name: index } = args as Bound<typeof shared & { columns: typeof columns }>;
        // Python's Parquet reader alone counts the row index among the columns.
        const late = format !== 'parquet' && wanted && index !== null;
        const frame = await chosen(
          await scan({ ...args, ...(late && { row_index_name: null }) } as Args, cx),
          wanted,
          cx,
        );
        return collected(late ? withRowIndex(frame, index, Number(args.row_index_offset)) : frame, cx);
      },
    }),
  };
}

const columnar = {
  hive_partitioning: p.bool.orNone(),
  hive_schema: schema.orNone(),
  try_parse_hive_dates: p.bool.or(true),
  missing_columns: p.choice('raise', 'insert').or('raise'),
  allow_missing_columns: p.bool.orNone(),
  extra_columns: p.choice('raise', 'ignore').or('raise'),
};

function columnarOptions(args: Bound<typeof shared & typeof columnar>, cx: Context): ScanOptions {
  const { allow_missing_columns: older } = args;
  if (older !== null) cx.notice({ kind: 'older-spelling', old: 'allow_missing_columns', now: 'missing_columns' });
  return {
    ...scanOptions(args),
    hive: {
      enabled: args.hive_partitioning,
      schema: args.hive_schema ?? undefined,
      parseDates: args.try_parse_hive_dates,
    },
    insertMissingColumns: older ?? args.missing_columns === 'insert',
    ignoreExtraColumns: args.extra_columns === 'ignore',
  };
}

const typing = {
  schema: schema.orNone(),
  schema_overrides: schema.orNone(),
  infer_schema_length: p.count.orNone().or(100n),
};
const lines = { name: p.text.or('line'), encoding: p.text.or('utf8'), eol_char: p.text.orNone() };

async function scanLines(args: Bound<typeof shared & typeof lines>, cx: Context): Promise<Frame> {
  const { encoding, n_rows, row_index_name } = args;
  const [eol_char, include_file_paths] = [args.eol_char ?? undefined, args.include_file_paths ?? undefined];
  const options = {
    lines: true,
    encoding,
    eol_char,
    include_file_paths,
    n_rows: n_rows ?? undefined,
    raise_if_empty: false,
  };
  let frame = rename((await cx.files().read({ files: args.source, options })).frame, [['line', args.name]]);
  if (include_file_paths !== undefined && !args.source.some(isAbsolute)) {
    frame = withColumns(frame, [await on(cx, col(include_file_paths), 'str.strip_prefix', [resolve() + sep])]);
  }
  return row_index_name === null ? frame : withRowIndex(frame, row_index_name, args.row_index_offset);
}

async function retyped(frame: Frame, wanted: Field[] | null, overrides: Field[], cx: Context): Promise<Frame> {
  const names = await namesOf(frame, cx);
  const types = new Map([...(wanted ?? []), ...overrides].map(({ name, dtype }) => [name, dtype]));
  const column = (name: string) => {
    const [own, dtype] = [names.includes(name) ? col(name) : lit(null), types.get(name)];
    return alias(dtype ? cast(own, dtype) : own, name);
  };
  return select(frame, (wanted?.map(({ name }) => name) ?? names).map(column));
}

const schemaReader = (format: string, file: string, scan: (paths: string[]) => Frame) =>
  defineFunction({
    help: "The names and types of a file's columns.",
    example: `pl.read_${format}_schema("${file}")`,
    params: { source },
    async lower(args, cx) {
      const schema = new SchemaValue(await cx.schema(scan((await fetchAll(args.source, {}, cx)).paths)));
      return format === 'ipc' ? new Dict(schema.entries()) : schema;
    },
  });

export const readFiles: Vocabulary = {
  name: 'read-files',
  entries: {
    pl: {
      ...readers(['parquet', 'Parquet files', 'orders.parquet'], { ...columnar, schema: schema.orNone() }, (args, cx) =>
        scanParquet(args.source, { ...columnarOptions(args, cx), schema: args.schema ?? undefined }),
      ),
      ...readers(['ipc', 'Arrow IPC files', 'orders.arrow'], columnar, (args, cx) =>
        scanIpc(args.source, columnarOptions(args, cx)),
      ),
      ...readers(
        ['ndjson', 'files with a JSON object on each line', 'orders.ndjson'],
        { ...typing, ignore_errors: p.bool.or(false) },
        (args) =>
          scanNdjson(args.source, {
            ...scanOptions(args),
            schema: args.schema ?? undefined,
            overrides: args.schema_overrides ?? undefined,
            inferLength: args.infer_schema_length === 0 ? 1 : args.infer_schema_length,
            ignoreErrors: args.ignore_errors,
          }),
      ),
      ...readers(['lines', 'text files, with a row for each line', 'orders.csv'], lines, (args, cx) =>
        scanLines(args, cx),
      ),
      read_parquet_schema: schemaReader('parquet', 'orders.parquet', scanParquet),
      read_ipc_schema: schemaReader('ipc', 'orders.arrow', scanIpc),
      read_json: defineFunction({
        help: 'A DataFrame of a JSON file that holds a list of objects. The whole file is read into memory.',
        example: 'pl.read_json(b\'[{"a": 1}, {"a": 2}]\')',
        params: { source: oneSource, '*': p.star, ...typing },
        async lower({ source, schema, schema_overrides, infer_schema_length }, cx) {
          const frame = await parseJson(await sourceBytes(source, cx), infer_schema_length, cx.job.scratch);
          return dataFrame(await retyped(frame, schema, schema_overrides ?? [], cx), cx);
        },
      }),
    },
  },
};
