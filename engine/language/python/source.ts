// A recipe's source as a Python reader, and the methods that follow it.
import { typeName, type Field } from '../../polars/dtype.ts';
import { schemaOf } from '../../polars/run.ts';
import { inlineName } from '../../model/inline.ts';
import type { ReadOptions } from '../../model/read-options.ts';
import type { Source } from '../../model/recipe.ts';
import { listFiles } from '../../store/files.ts';
import { glanceAt, sheetIndex } from '../../formats/open.ts';
import { planShaping } from '../../formats/shaping.ts';
import { cachePasted } from '../../formats/inline/pasted.ts';
import type { Table } from '../../formats/table.ts';
import { resolve } from 'node:path';
import { quoteText } from '../editor/quote-text.ts';
import { repr } from '../repr.ts';
import { columnCode, commonReading, conversionOf, fileColumns } from './conversions.ts';
import { called, dictOf, indented, listOf, typeCode } from './layout.ts';
import { rangeCode } from './range.ts';
import { remoteReading } from './remote-source.ts';

/** `first` is the file to learn from, and `path` is Python for the one to read. */
interface Reading {
  first: string;
  path: string;
  glob?: 'False';
  storage_options?: string;
  source: Source;
  table: Table;
  /** The columns that come from the file. */
  fields: Field[];
}

/** The reader, then its methods. `settled` matches the table's reasons for a difference that these make up for. */
type Reader = (reading: Reading) => Promise<{ links: string[]; settled?: RegExp; unlike?: string[] }>;

/** Python for an option, unless it has its default. */
function given(value: string | number | boolean | null | undefined, usual?: typeof value): string | undefined {
  if (value === undefined || value === usual) return undefined;
  return typeof value === 'string' ? quoteText(value) : typeof value === 'number' ? String(value) : repr(value);
}

const typesOf = (fields: readonly Field[]) =>
  fields.length > 0 ? dictOf(fields.map(({ name, dtype }) => [name, typeCode(dtype)])) : undefined;

/** Chooses and renames columns by their place, for the readers that cannot. */
function picks({ columns, new_columns }: ReadOptions, fields: readonly Field[]): string[] {
  if (!columns?.length && !new_columns) return [];
  const pick = ({ name }: Field, at: number) => {
    const from = columns?.[at] ?? at;
    const byPlace = typeof from === 'number' ? from : (new_columns?.indexOf(from) ?? -1);
    const code = byPlace >= 0 ? `pl.nth(${byPlace})` : columnCode(String(from));
    return from === name && byPlace < 0 ? code : `${code}.alias(${quoteText(name)})`;
  };
  return [called('.select', fields.map(pick))];
}

function casts({ schema = [], schema_overrides = [] }: ReadOptions, fields: readonly Field[]): string[] {
  const types = typesOf(
    fields.filter(({ name }) => [...schema, ...schema_overrides].some(({ column }) => column === name)),
  );
  return types ? [called('.cast', [types])] : [];
}

const csv: Reader = async ({ first, path, glob, storage_options, source, table, fields }) => {
  const options = table.detected;
  if (options.lines)
    return {
      links: [called('pl.scan_lines', [path], { name: given(fields[0]?.name, 'line'), glob, storage_options })],
    };
  const { names, renamed } = await fileColumns(first, source.options);
  const { kept } = planShaping(
    names.map((name) => ({ name, type: '', kind: 'text' })),
    { columns: options.columns, new_columns: options.new_columns },
  );
  const [typed, conversions, unlike]: [Field[], string[], string[]] = [[], [], []];
  for (const { at, was, name } of kept) {
    const dtype = fields.find((field) => field.name === name)?.dtype ?? 'String';
    const readings = table.readings?.flatMap((way) => way[at] ?? []) ?? [];
    const reading = commonReading(readings, typeName(dtype));
    if (!reading && readings.length > 1) unlike.push(`The files spell the values of “${name}” in different ways.`);
    const conversion = reading && conversionOf({ name: was, dtype }, reading, options);
    if (conversion) conversions.push(conversion);
    else if (dtype !== 'String') typed.push({ name: was, dtype });
  }
  const utf8 = /^utf-?8/.test(options.encoding ?? 'utf8');
  const nulls = options.null_values?.flatMap(({ column, value }) => (column === undefined ? value : []));
  const reader = called(utf8 ? 'pl.scan_csv' : 'pl.read_csv', [path], {
    encoding: utf8 && !options.encoding?.endsWith('lossy') ? undefined : given(utf8 ? 'utf8-lossy' : options.encoding),
    separator: given(options.separator === '\n' ? '\0' : options.separator, ','),
    quote_char: given(options.quote_char, '"'),
    eol_char: given(options.eol_char, '\n'),
    comment_prefix: given(options.comment_prefix, null),
    skip_rows: given(options.skip_rows, 0),
    has_header: given(options.has_header, true),
    skip_rows_after_header: given(options.skip_rows_after_header, 0),
    new_columns: renamed ? listOf(names) : undefined,
    null_values: nulls?.length ? listOf(nulls) : undefined,
    empty_string_is_null: options.missing_utf8_is_empty_string ? 'False' : undefined,
    decimal_comma: given(options.decimal_comma, false),
    truncate_ragged_lines: given(options.truncate_ragged_lines, false),
    ignore_errors: given(options.ignore_errors, false),
    infer_schema: 'False',
    schema_overrides: typesOf(typed),
    glob,
    storage_options,
  });
  const chosen = kept.map(({ was, name }) => columnCode(was) + (was === name ? '' : `.alias(${quoteText(name)})`));
  const links = [
    reader,
    ...(utf8 ? [] : ['.lazy()']),
    ...(conversions.length > 0 ? [called('.with_columns', conversions)] : []),
    ...(options.columns?.length ? [called('.select', chosen)] : []),
  ];
  return { links, unlike, settled: /^column “|^the file is in |column names are changed$/ };
};

const xlsx: Reader = async ({ first, path, source, table: { detected }, fields }) => {
  const one = { ...source, files: [first] };
  const sheet = await glanceAt(one, async ({ book }) => book?.sheets[sheetIndex(book, one)]?.name);
  const { has_header = true, skip_rows = 0, skip_rows_after_header = 0 } = detected;
  const skipped = (has_header ? 0 : skip_rows) + skip_rows_after_header;
  const rows: [string, string][] = [];
  if (has_header && skip_rows > 0) rows.push(['header_row', String(skip_rows)]);
  if (skipped > 0) rows.push(['skip_rows', String(skipped)]);
  const reader = called('pl.read_excel', [path], {
    sheet_name: given(sheet),
    has_header: given(has_header, true),
    read_options: rows.length > 0 ? dictOf(rows) : undefined,
    infer_schema_length: 'None',
  });
  const named = picks(has_header ? detected : { new_columns: [], ...detected }, fields);
  return {
    links: [reader, '.lazy()', ...named, called('.cast', [typesOf(fields) ?? '{}'])],
    settled: /first sheet|from its first rows/,
  };
};

const columnar =
  (callee: string): Reader =>
  async ({ path, glob, storage_options, table: { detected }, fields }) => ({
    links: [
      called(callee, [path], { hive_partitioning: given(detected.hive_partitioning, false), glob, storage_options }),
      ...picks(detected, fields),
      ...casts(detected, fields),
    ],
  });

const json =
  (callee: string, ...then: string[]): Reader =>
  async ({ path, storage_options, table: { detected }, fields }) => {
    const isWhole = !detected.columns?.length && !detected.new_columns;
    const typing = isWhole ? { schema: typesOf(fields) } : { infer_schema_length: 'None' };
    const reader = called(callee, [path], { ...typing, storage_options });
    return { links: [reader, ...then, ...(isWhole ? [] : [...picks(detected, fields), ...casts(detected, fields)])] };
  };

const READERS: Record<Table['format'], Reader> = {
  csv,
  xlsx,
  parquet: columnar('pl.scan_parquet'),
  arrow: columnar('pl.scan_ipc'),
  ndjson: json('pl.scan_ndjson'),
  json: json('pl.read_json', '.lazy()'),
};

/** A literal for each line, which Python joins into one. */
const pastedCode = (text: string): string =>
  `io.StringIO(\n${indented(
    text
      .split(/(?<=\n)/)
      .map((line) => quoteText(line))
      .join('\n'),
  )}\n)`;

/** The links of a chain that gives the source's table, and the reasons why Python's table may still differ. */
export async function sourceChain(source: Source, table: Table): Promise<{ links: string[]; unlike: string[] }> {
  const { inline } = source;
  if (inline?.kind === 'range') return { links: [rangeCode(inline)], unlike: [] };
  const files = inline
    ? [(await cachePasted(inline.text)).path]
    : (table.copies?.map(({ path, url }) => url ?? resolve(path)) ?? (await listFiles(source)));
  const first = table.copies?.[0]?.path ?? files[0] ?? '';
  const remote = table.copies && remoteReading(source, table);
  const { n_rows, row_index_name: index, row_index_offset: offset, include_file_paths: paths } = table.detected;
  const fields = (await schemaOf(table.frame)).filter(({ name }) => name !== index && name !== paths);
  const path = inline ? pastedCode(inline.text) : files.length === 1 ? quoteText(files[0] ?? '') : 'path';
  const glob = files.some((file) => /[*?[]/.test(file)) ? 'False' : undefined;
  const {
    links: read,
    settled,
    unlike = [],
  } = await READERS[table.format]({ first, path, glob, storage_options: remote?.storage, source, table, fields });
  if (paths !== undefined)
    read.push(`.with_columns(pl.lit(${inline ? quoteText(inlineName(inline)) : path}).alias(${quoteText(paths)}))`);
  const each = `[\n${indented([...read, `for path in ${listOf(files)}`].join('\n'))}\n]`;
  const links = [
    ...(files.length === 1 ? read : [called('pl.concat', [each], { how: '"diagonal_relaxed"' })]),
    ...(n_rows === undefined ? [] : [`.head(${n_rows})`]),
    ...(index === undefined ? [] : [called('.with_row_index', [quoteText(index)], { offset: given(offset, 0) })]),
  ];
  return {
    links,
    unlike: [
      ...(table.unlikePython ?? []).filter((reason) => !settled?.test(reason)),
      ...unlike,
      ...(remote?.unlike ?? []),
    ],
  };
}
