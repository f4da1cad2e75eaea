import { LONG_ROW_BYTES } from './batch-size.ts';
import { call, col, isNotNull } from './expr.ts';
import { filter, type Frame } from './frame.ts';
import { amended, membersOf, nodeOf, replaceFrames } from './plan-tree.ts';
import { scan, schemaNode } from './scan.ts';

/** A file that is known to be regular. Its separator and quote are ASCII. */
export interface RegularCsv {
  path: string;
  names: string[];
  separator: string;
  quote: string | null;
  /** The lines above the first row, header included. */
  skipLines: number;
  /** Set if the file has blank lines, which Polars reads as rows of nulls. It says which cell a real row always has. */
  filled?: 'first' | 'any';
  /** The mean length of a row. */
  rowBytes: number;
}

/** Every column as text. An empty cell is null unless it is quoted, and a separator may end a line. */
export function scanCsvText({ path, names, separator, quote, skipLines, filled, rowBytes }: RegularCsv): Frame {
  const parse_options = {
    separator: separator.charCodeAt(0),
    quote_char: quote?.charCodeAt(0) ?? null,
    eol_char: 10,
    encoding: 'Utf8',
    missing_is_null: true,
    truncate_ragged_lines: true,
    try_parse_dates: false,
    decimal_comma: false,
  };
  const options = {
    schema: schemaNode(names.map((name) => ({ name, dtype: 'String' }))),
    parse_options,
    has_header: false,
    skip_lines: skipLines,
    skip_rows: 0,
    skip_rows_after_header: 0,
    infer_schema_length: 0,
    infer_schema_files: 1,
    rechunk: false,
    low_memory: false,
    chunk_size: 2 ** 18,
    raise_if_empty: false,
    ignore_errors: false,
    fields_to_cast: [],
    // A member of our own for `mostBatchRows`, which Polars ignores.
    row_bytes: rowBytes >= LONG_ROW_BYTES ? Math.round(rowBytes) : undefined,
  };
  const lines = scan([path], { Csv: { options } }, { missing_columns_policy: 'Insert' });
  if (!filled) return lines;
  const cells = names.slice(0, filled === 'first' ? 1 : undefined).map((name) => isNotNull(col(name)));
  return filter(lines, call({ Boolean: 'AnyHorizontal' }, ...cells));
}

/** A frame whose scans all come from `scanCsvText`, over another file that is spelt alike. */
export const withCsvReplaced = (
  frame: Frame,
  { path, skipLines }: Pick<RegularCsv, 'path' | 'skipLines'>,
): Promise<Frame> =>
  replaceFrames(frame, async ({ plan }) => {
    const { kind, body } = nodeOf(plan);
    if (kind !== 'Scan') return undefined;
    const { options } = membersOf(membersOf(membersOf(body).scan_type).Csv);
    const { sources } = membersOf(nodeOf(scan([path], null).plan).body);
    const scan_type = { Csv: { options: { ...membersOf(options), skip_lines: skipLines } } };
    return { plan: amended(plan, { sources, scan_type }) };
  });
