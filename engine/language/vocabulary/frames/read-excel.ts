import { basename } from 'node:path';
import { isNumeric } from '../../../model/column.ts';
import { datetime, duration, kindOf } from '../../../model/dtype.ts';
import { alias, cast, col, isNull, lit, not } from '../../../polars/expr.ts';
import { filter, select, slice, withColumns, type Frame } from '../../../polars/frame.ts';
import { minus, times } from '../../../polars/functions/algebra.ts';
import { ProblemError } from '../../../model/problem.ts';
import type { ReadOptions } from '../../../model/read-options.ts';
import { urlOf } from '../../../store/remote/address.ts';
import { readArguments } from '../../binding.ts';
import type { Context } from '../../context.ts';
import { p, type Param } from '../../params.ts';
import { defineFunction, type Bound, type Vocabulary } from '../../registry.ts';
import { Dict, DTypeValue, type FrameValue } from '../../values.ts';
import { refused, schema } from './arguments.ts';
import { dataFrame } from './eager.ts';
import { allOf, on, valueError } from './method.ts';
import { fetchOne } from './remote.ts';
import { chosenNames, columns, oneSource, sourceName } from './sources.ts';

const OPTIONS = {
  header_row: p.count.orNone().or(0n),
  skip_rows: p.count.or(0n),
  n_rows: p.count.orNone(),
  column_names: p.list(p.text).orNone(),
  use_columns: p.either(p.text, p.list(p.either(p.text, p.int))).orNone(),
  dtypes: p.dict(p.text, p.choice('int', 'float', 'string', 'boolean', 'date', 'datetime', 'duration')).orNone(),
  has_header: p.bool.or(true),
  schema_sample_rows: p.tuning,
};

const DTYPES = {
  int: 'Int64',
  float: 'Float64',
  string: 'String',
  boolean: 'Boolean',
  date: 'Date',
  datetime: datetime('ms'),
  duration: duration('ms'),
} as const;

/** 1970-01-01 as a sheet counts days. */
const EPOCH_DAY = 25_569;
const DAY_MS = 86_400_000;

const oneOrMany = <T>(item: Param<T>) => p.either(item, p.list(item)).orNone();

const params = {
  source: oneSource,
  '*': p.star,
  sheet_id: oneOrMany(p.count),
  sheet_name: oneOrMany(p.text),
  table_name: refused('table_name', 'Name the sheet, and the header row in read_options.'),
  engine: p.choice('calamine', 'openpyxl', 'xlsx2csv').or('calamine'),
  engine_options: refused('engine_options'),
  read_options: p
    .dict(p.text, p.any)
    .or(new Dict())
    .map(async (given, cx) => {
      const args = { positional: [], named: new Map(given) };
      return (await readArguments('read_options', OPTIONS, args, cx)) as Bound<typeof OPTIONS>;
    }),
  has_header: p.bool.or(true),
  columns,
  schema_overrides: schema.orNone(),
  infer_schema_length: p.count.orNone().or(100n),
  include_file_paths: p.text.orNone(),
  drop_empty_rows: p.bool.or(true),
  drop_empty_cols: refused('drop_empty_cols', 'Columns with neither a name nor a value are always left out.', true),
  raise_if_empty: p.bool.or(true),
};
const { table_name, engine, engine_options, read_options, ...odsParams } = params;
type Args = Bound<typeof odsParams & Pick<typeof params, 'read_options'>>;

/** The positions that `A:C,E` means. */
function lettered(ranges: string): number[] {
  const position = (letters = '') =>
    [...letters.toUpperCase()].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1;
  return ranges.split(',').flatMap((range) => {
    const [, first, last = first] = /^\s*([a-z]{1,3})(?::([a-z]{1,3}))?\s*$/i.exec(range) ?? [];
    if (first === undefined) throw valueError(`“${range}” is not a range of columns such as A:C.`);
    return Array.from({ length: position(last) - position(first) + 1 }, (_, at) => position(first) + at);
  });
}

/** Polars counts a sheet's times in milliseconds, reads text as a date where an override says so, and a misfit as null. */
async function typed(frame: Frame, args: Args, cx: Context): Promise<Frame> {
  const fields = await cx.schema(frame);
  const usual = (kind: string) =>
    kind === 'datetime' ? datetime('ms') : kind === 'duration' ? duration('ms') : undefined;
  const casts = new Map(fields.map(({ name, dtype }) => [name, cast(col(name), usual(kindOf(dtype)) ?? dtype)]));
  for (const [name, type] of args.read_options.dtypes ?? []) {
    const isDays = /date/.test(type) && fields.some((field) => field.name === name && isNumeric(kindOf(field.dtype)));
    const values = isDays
      ? alias(cast(await on(cx, times(minus(col(name), EPOCH_DAY), DAY_MS), 'round'), datetime('ms')), name)
      : col(name);
    const isClock = fields.some((field) => field.name === name && kindOf(field.dtype) === 'time');
    casts.set(name, isClock ? values : cast(values, DTYPES[type], { strict: false }));
  }
  for (const { name, dtype } of args.schema_overrides ?? []) {
    const isParsed =
      /^(date|time)/.test(kindOf(dtype)) && fields.some((field) => field.name === name && field.dtype === 'String');
    const values = args.read_options.dtypes?.some(([told]) => told === name)
      ? (casts.get(name) ?? col(name))
      : col(name);
    casts.set(
      name,
      isParsed
        ? await on(cx, col(name), 'str.strptime', [new DTypeValue(dtype)])
        : cast(values, dtype, { strict: false }),
    );
  }
  return select(frame, [...casts.values()]);
}

async function readSheet(path: string, sheet: string, args: Args, cx: Context): Promise<FrameValue> {
  const { header_row, skip_rows, n_rows, column_names, use_columns, has_header } = args.read_options;
  const options: ReadOptions = {
    has_header: args.has_header && has_header && header_row !== null && !column_names,
    skip_rows: header_row ?? 0,
    skip_rows_after_header: 0,
    skip_totals: false,
    skip_footer: false,
    raise_if_empty: args.raise_if_empty,
    ...(args.infer_schema_length === 0 && { infer_schema: false }),
  };
  const { frame: guessed, positions } = await cx.files().readSheet(path, sheet, options);
  const fields = await cx.schema(guessed);
  if (fields.length === 0) return dataFrame(guessed, cx);
  const all = fields.map(({ name }) => name);
  const wanted = args.columns ?? (typeof use_columns === 'string' ? lettered(use_columns) : use_columns);
  const kept = wanted ? chosenNames(all, wanted) : all;
  // Unless columns are chosen, the empty ones between them take a name too.
  const names = kept.map(
    (name, at) => column_names?.[wanted ? at : (positions[at] ?? 0) - (positions[0] ?? 0)] ?? name,
  );
  // A cast to text would lose what the reader took for a missing value.
  const schema_overrides = fields.flatMap(({ name: column, dtype }) => {
    const asked = args.schema_overrides?.find(({ name }) => name === names[kept.indexOf(column)]);
    return asked?.dtype === 'String' && dtype !== 'String' ? { column, type: 'String' } : [];
  });
  const whole =
    schema_overrides.length > 0
      ? (await cx.files().read({ files: [path], sheet, options: { ...options, schema_overrides } })).frame
      : guessed;
  let frame = select(
    slice(whole, skip_rows, n_rows ?? undefined),
    kept.map((name, at) => alias(col(name), names[at] ?? name)),
  );
  if (args.drop_empty_rows) frame = filter(frame, not(allOf(names.map((name) => isNull(col(name))))));
  frame = await typed(frame, args, cx);
  return dataFrame(
    args.include_file_paths ? withColumns(frame, [alias(lit(urlOf(args.source)), args.include_file_paths)]) : frame,
    cx,
  );
}

async function readSheets(args: Args, cx: Context): Promise<FrameValue | Dict> {
  const { sheet_id, sheet_name } = args;
  const source = await fetchOne(args.source, cx);
  if (sheet_id !== null && sheet_name !== null) throw valueError('Give either “sheet_id” or “sheet_name”, not both.');
  const sheets = await cx.files().sheetsOf(source);
  if (!sheets) throw valueError(`${await sourceName(source, cx)} is not a workbook.`);
  const nameOf = (key: string | number) => {
    const name = typeof key === 'string' ? key : sheets[key - 1];
    if (name !== undefined && sheets.includes(name)) return name;
    throw new ProblemError({ kind: 'unknown-sheet', file: basename(source), sheet: String(key), sheets });
  };
  const wanted = sheet_id === 0 ? sheets : (sheet_name ?? sheet_id ?? 1);
  if (!Array.isArray(wanted)) return readSheet(source, nameOf(wanted), args, cx);
  const tables = new Dict();
  for (const name of wanted.map(nameOf)) tables.set(name, await readSheet(source, name, args, cx));
  return tables;
}

export const readExcel: Vocabulary = {
  name: 'read-excel',
  entries: {
    pl: {
      read_excel: defineFunction({
        help: 'A DataFrame of a worksheet, or a dict of them where several are named or sheet_id is 0.',
        example: 'other.write_excel("regions.xlsx"); pl.read_excel("regions.xlsx")',
        params,
        lower: readSheets,
      }),
      read_ods: defineFunction({
        help: 'As read_excel, which reads OpenDocument spreadsheets too. The content of a file decides its format.',
        example: 'other.write_excel("regions.xlsx"); pl.read_ods("regions.xlsx")',
        params: odsParams,
        lower: async (args, cx) => {
          const read_options = (await readArguments(
            'read_ods',
            OPTIONS,
            { positional: [], named: new Map() },
            cx,
          )) as Bound<typeof OPTIONS>;
          return readSheets({ ...args, read_options }, cx);
        },
      }),
    },
  },
};
