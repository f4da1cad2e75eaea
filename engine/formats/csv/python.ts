import type { Field } from '../../model/dtype.ts';
import { called, listOf } from '../../model/python-text.ts';
import { quoteText } from '../../model/quote-text.ts';
import { columnCode, given, typesOf, type PythonCode, type PythonSource } from '../python-reader.ts';
import { planShaping } from '../shaping.ts';
import { commonReading, conversionOf, fileColumns } from './python-conversions.ts';
import { columnOf } from '../../model/column.ts';

export async function csvInPython({
  first,
  path,
  glob,
  storage_options,
  source,
  table,
  fields,
}: PythonSource): Promise<PythonCode> {
  const options = table.detected;
  if (options.lines)
    return {
      links: [called('pl.scan_lines', [path], { name: given(fields[0]?.name, 'line'), glob, storage_options })],
    };
  const { names, renamed } = await fileColumns(first, source.options);
  const { kept } = planShaping(
    names.map((name) => columnOf({ name, dtype: 'String' })),
    { columns: options.columns, new_columns: options.new_columns },
  );
  const [typed, conversions, unlike]: [Field[], string[], string[]] = [[], [], []];
  for (const { at, was, name } of kept) {
    const dtype = fields.find((field) => field.name === name)?.dtype ?? 'String';
    const readings = table.readings?.flatMap((way) => way[at] ?? []) ?? [];
    const reading = commonReading(readings, dtype);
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
}
