import { basename } from 'node:path';
import { columnOf } from '../../model/column.ts';
import type { Field } from '../../model/dtype.ts';
import { packedFile } from '../../model/problems/csv.ts';
import { called, listOf } from '../../model/python-text.ts';
import { quoteText } from '../../model/quote-text.ts';
import type { ReadOptions } from '../../model/read-options.ts';
import {
  columnCode,
  given,
  noPython,
  typesOf,
  type PythonCode,
  type PythonReader,
  type PythonSource,
} from '../python-reader.ts';
import { WITHOUT_EMPTY_ROWS, withoutFooter } from '../bounds/python.ts';
import { planShaping } from '../shaping.ts';
import { uniqueNames } from '../types/names.ts';
import { commonReading, conversionOf, fileColumns, needsOnlyType } from './python-conversions.ts';

/**
 * Python's names for the encodings that it spells differently, or for which its codec of the same name has fewer
 * characters than Windows'.
 */
const CODECS: [RegExp, string][] = [
  [/^(?:win|windows)[-_]?(874|9\d\d)$|^win[-_]?(125\d)$/i, 'cp$1$2'],
  [/^(shift[-_]?jis|sjis|windows-?31j)$/i, 'cp932'],
  [/^euc[-_]?kr$/i, 'cp949'],
  [/^(gbk|gb2312)$/i, 'gb18030'],
  [/^big5$/i, 'cp950'],
];
const codecOf = (encoding: string): string =>
  CODECS.reduce((name, [ours, codec]) => name.replace(ours, codec), encoding);

const UNTIL_BLANK_LINE = '.filter(pl.all_horizontal(pl.all().is_null()).cum_sum() == 0)';

/** A large file is tried out only in part, and a late row of it may end with a separator. */
const MANY_ROWS = 10_000;

function scanner(options: ReadOptions, keywords: Record<string, string | undefined>): PythonReader {
  const { encoding = 'utf8', lines, separator } = options;
  const isUtf8 = /^utf-?8/.test(encoding);
  return ({ path, glob, storage_options }) => [
    called(isUtf8 ? 'pl.scan_csv' : 'pl.read_csv', [path], {
      encoding: isUtf8 ? given(encoding.endsWith('lossy') ? 'utf8-lossy' : undefined) : given(codecOf(encoding)),
      separator: given(lines || separator === '\n' ? '\0' : separator, ','),
      quote_char: given(lines ? null : options.quote_char, '"'),
      // Python turns every line end into LF when it decodes a file.
      eol_char: !isUtf8 && options.eol_char === '\r' ? undefined : given(options.eol_char, '\n'),
      comment_prefix: given(options.comment_prefix, null),
      ...keywords,
      glob,
      storage_options,
    }),
    ...(isUtf8 ? [] : ['.lazy()']),
  ];
}

const adding = (exprs: string[]): string[] => (exprs.length > 0 ? [called('.with_columns', exprs)] : []);

export async function csvInPython({ first, source, table, fields }: PythonSource): Promise<PythonCode> {
  const options = table.detected;
  const file = await fileColumns(first, source.options);
  if (file.packed && !['gzip', 'zstd'].includes(file.packed))
    throw noPython(basename(first), [`it is ${packedFile(file.packed)}, which Polars cannot unpack`]);
  const length = Math.max(file.names.length, table.readings?.[0]?.length ?? 0);
  const names = uniqueNames(Array.from({ length }, (_, at) => file.names[at]));
  const { kept } = planShaping(
    names.map((name) => columnOf({ name, dtype: 'String' })),
    { columns: options.columns, new_columns: options.new_columns },
  );
  const chosen = kept.map(({ was, name }) => columnCode(was) + (was === name ? '' : `.alias(${quoteText(name)})`));
  const choice = options.columns?.length ? [called('.select', chosen)] : [];

  const [typed, hard, every]: [Field[], string[], string[]] = [[], [], []];
  for (const { at, was, name } of kept) {
    const dtype = fields.find((field) => field.name === name)?.dtype ?? 'String';
    const reading = commonReading(table.readings?.flatMap((way) => way[at] ?? []) ?? [], dtype);
    const conversion = conversionOf(
      columnCode(was),
      dtype,
      reading ?? { type: dtype, nulls: [], formats: dtype === 'Date' ? ['%Y-%m-%d'] : [] },
      !options.ignore_errors,
    );
    if (conversion !== columnCode(was)) every.push(conversion);
    if (reading && !needsOnlyType(reading, options)) hard.push(conversion);
    else if (dtype !== 'String') typed.push({ name: was, dtype });
  }

  const nulls = options.null_values?.flatMap(({ column, value }) => (column === undefined ? value : []));
  const byHeader = scanner(options, {
    skip_rows: given(options.skip_rows, 0),
    has_header: given(options.has_header ?? !options.lines, true),
    skip_rows_after_header: given(options.skip_rows_after_header, 0),
    new_columns: file.renamed ? listOf(names) : undefined,
    null_values: nulls?.length ? listOf(nulls) : undefined,
    empty_string_is_null: options.missing_utf8_is_empty_string ? 'False' : undefined,
    decimal_comma: given(options.decimal_comma, false),
    truncate_ragged_lines: given(!!options.truncate_ragged_lines || (table.rows ?? 0) > MANY_ROWS, false),
    ignore_errors: given(options.ignore_errors, false),
    infer_schema: 'False',
    schema_overrides: typesOf(typed),
  });
  // This reader skips every line above the rows, and reads each column as text.
  const byPlace = (quote_char = options.quote_char) =>
    scanner(
      { ...options, quote_char },
      {
        skip_lines: given(file.linesAbove, 0),
        has_header: 'False',
        schema: typesOf(names.map((name) => ({ name, dtype: 'String' }))),
        truncate_ragged_lines: 'True',
        raise_if_empty: table.rows === 0 ? 'False' : undefined,
      },
    );
  const trimming = file.padded ? adding([String.raw`pl.all().str.strip_chars(" \t").replace("", None)`]) : [];
  const reading =
    (scan: PythonReader, ...then: string[]): PythonReader =>
    (place) => [...scan(place), ...then, ...choice];
  const footer = withoutFooter(table.footerLines);
  const hasNext = table.notices.some(({ kind }) => kind === 'next-table');
  // The lines below the table must not reach a conversion, so all is read as text.
  if (hasNext || footer.length > 0) {
    const cuts = hasNext ? [[UNTIL_BLANK_LINE], [UNTIL_BLANK_LINE, ...footer]] : [[WITHOUT_EMPTY_ROWS, ...footer]];
    const cutting = (scan: PythonReader) => cuts.map((cut) => reading(scan, ...trimming, ...cut, ...adding(every)));
    return { readers: [byPlace(), byPlace(null)].flatMap(cutting) };
  }
  return {
    readers: [
      reading(byHeader, ...adding(hard)),
      reading(byHeader, WITHOUT_EMPTY_ROWS, ...adding(hard)),
      // Polars misreads a file with a quote inside a cell, as in `7" nail`, unless it is told that nothing is quoted.
      ...[byPlace(), byPlace(null)].flatMap((scan) => [
        reading(scan, ...trimming, ...adding(every)),
        reading(scan, ...trimming, WITHOUT_EMPTY_ROWS, ...adding(every)),
      ]),
    ],
  };
}
