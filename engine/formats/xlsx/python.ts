import { called, dictOf } from '../../model/python-text.ts';
import { given, picks, typesOf, type PythonCode, type PythonSource } from '../python-reader.ts';
import { TOTALS_LABEL } from '../workbook/read/totals.ts';

/** Keeps the rows up to the last whose first cell is no label of totals. */
const WITHOUT_TOTALS = called('.filter', [
  `(~pl.coalesce(pl.all().cast(pl.String)).str.contains(r"(?i)${TOTALS_LABEL}").fill_null(False)).cum_sum(reverse=True) > 0`,
]);

export function sheetInPython({ path, sheet, table: { detected }, fields }: PythonSource): PythonCode {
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
    links: [
      reader,
      '.lazy()',
      ...(detected.skip_totals ? [WITHOUT_TOTALS] : []),
      ...named,
      called('.cast', [typesOf(fields) ?? '{}']),
    ],
    settled: /first sheet|from its first rows/,
    isLocal: true,
  };
}
