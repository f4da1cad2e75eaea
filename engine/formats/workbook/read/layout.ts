// Where a sheet's table lies and what its columns are called. The head and the spool both follow this.
import { ProblemError, type Problem } from '../../../model/problem.ts';
import type { ReadOptions } from '../../../model/read-options.ts';
import { cellLook } from '../../bounds/cells.ts';
import { countGroupRows, countLabelRows, joinedNames, joinedNotice, labelsNotice } from '../../bounds/header-rows.ts';
import { profileOf, type Profile } from '../../bounds/profile.ts';
import { Footer } from '../../bounds/footer.ts';
import { KEEP_TITLES } from '../../bounds/titles.ts';
import { without } from '../../options.ts';
import { excerpt } from '../../types/advice.ts';
import { isMarker } from '../../types/guess.ts';
import { uniqueNames } from '../../types/names.ts';
import { countTitles, namesColumns, textLines, textsOf, touching, type Line } from './header.ts';
import { rowsFor, type SampleLimit, type SheetSample, type SampleRow } from './sample.ts';
import { valueText, type CellKind, type ValueReader } from './value.ts';

/** The layout depends on this many rows, however many a head shows. */
export const LAYOUT_ROWS: SampleLimit = { count: 50, wide: 10 };

export interface SheetLayout {
  /** The sheet's number of the header, or of the row before the data. */
  headerRow: number;
  /** The sheet's number of the first row that may hold data. */
  firstRow: number;
  /** By column, for those that the first rows show. */
  names: Map<number, string>;
  /** The header has each of those names, and just as it is. */
  isPlainHeader: boolean;
  /** The first and the last column in `names`. */
  left: number;
  right: number;
  /** The first rows of data. */
  lines: Line[];
  profile: Profile;
  /** What decides where the table ends. */
  ending: ReadOptions;
  /** The row that the workbook declares to be the totals. */
  totalsRow?: number;
  skipped: string[];
  detected: ReadOptions;
  notices: Problem[];
}

/** Where every cell is text, only its look can tell a value from a name. */
function meaningOf(text: string, { isUntyped }: ValueReader): CellKind {
  if (isMarker(text.trim())) return 'nothing';
  const look = isUntyped ? cellLook(text) : undefined;
  return look === 'number' ? 'float' : look === 'moment' ? 'date' : 'text';
}

export function lineOf({ number, cells }: SampleRow, reader: ValueReader): Line {
  const entries = cells
    .toSorted((a, b) => a.column - b.column)
    .map((cell) => {
      const [holds, text] = [reader.read(cell), reader.code ?? valueText(reader, cell)];
      return [cell.column, { holds: holds === 'text' ? meaningOf(text, reader) : holds, text }] as const;
    });
  return { number, cells: new Map(entries) };
}

/** A name merged over two rows stands in the upper one. */
function givenName(column: number, header: Line | undefined, above: Line | undefined): string | undefined {
  const tiered = header && above?.number === header.number - 1 && above.cells.size > 1;
  return (header?.cells.get(column) ?? (tiered ? above.cells.get(column) : undefined))?.text.trim();
}

function namesOf(
  header: Line | undefined,
  given: (column: number) => string | undefined,
  data: Line[],
  options: ReadOptions,
) {
  const shown = header && options.truncate_ragged_lines ? [header] : [...(header ? [header] : []), ...data];
  const filled = new Set<number>();
  for (const { cells } of shown) for (const column of cells.keys()) filled.add(column);
  const columns = [...filled].sort((a, b) => a - b);
  const option = options.new_columns ? 'new_columns' : 'schema';
  const asked = options.new_columns ?? options.schema?.map(({ column }) => column) ?? [];
  if (asked.length > columns.length && columns.length > 0) {
    const reason = `names ${asked.length} columns, but the sheet has ${columns.length}`;
    throw new ProblemError({ kind: 'bad-option', option, reason });
  }
  const left = columns[0] ?? 0;
  const names = uniqueNames(columns.map((column, at) => asked[at] ?? (given(column) || `column_${column - left + 1}`)));
  return new Map(columns.map((column, at) => [column, names[at] as string]));
}

/** The first lines without any footer, so that a footer adds no column and decides no type. */
function rowsAmong(lines: Line[], isAll: boolean, profile: Profile, options: ReadOptions): Line[] {
  const footer = new Footer<Line>(profile, options);
  const rows = textLines(lines).flatMap((line, at) => footer.push(lines[at] as Line, line));
  const known = [...rows, ...(isAll ? footer.end() : [])];
  return known.length > 0 ? known : lines;
}

const titleOf = ({ cells }: Line): string => [...cells.values()].map(({ text }) => text).join('\t');

/** The lines above the column names. A range has no titles, but may start with group names. */
function countAbove(lines: Line[], { skip_rows, has_header, range, table_number }: ReadOptions): number {
  if (skip_rows !== undefined || has_header === false) return 0;
  return range === undefined ? countTitles(lines, table_number !== undefined) : countGroupRows(touching(lines));
}

/** The sample must start after `skip_rows`, which counts the sheet's rows, empty or not. */
export function findLayout(sample: SheetSample, reader: ValueReader, options: ReadOptions): SheetLayout {
  const all = sample.rows.slice(0, rowsFor(LAYOUT_ROWS, sample.rows)).map((row) => lineOf(row, reader));
  const count = countAbove(all, options);
  const titles = [...sample.before.map((row) => lineOf(row, reader)), ...all.slice(0, count)];
  const [first, ...rest] = all.slice(count);
  const has_header = options.has_header ?? (!first || namesColumns(first, rest));
  const skip_rows = options.skip_rows ?? (first ? first.number - 1 : 0);
  const headerRow = first ? first.number - (has_header ? 0 : 1) : skip_rows;
  const header = has_header && first ? textsOf(first) : [];
  const mayHaveLabels = has_header && first && options.skip_rows_after_header === undefined;
  const labels = mayHaveLabels ? countLabelRows(header, touching(all.slice(count)).slice(1)) : 0;
  const firstRow = headerRow + 1 + (options.skip_rows_after_header ?? labels);
  const body = all.filter(({ number }) => number >= firstRow);
  const profile = profileOf(header, textLines(body));
  const isAll = sample.complete && sample.rows.length < LAYOUT_ROWS.count;
  const lines = rowsAmong(body, isAll, profile, options);
  const skipped = titles.map(titleOf);

  const notices: Problem[] = [];
  if (count > 0) {
    const fixes = [{ label: 'Start at the first row', options: KEEP_TITLES }];
    notices.push({ kind: 'skipped-titles', count, first: excerpt(skipped[0] ?? ''), fixes });
  }
  if (!has_header && options.has_header === undefined) {
    const fixes = [{ label: 'Use the first row as names', options: { has_header: true } }];
    notices.push({ kind: 'guessed-header', hasHeader: false, fixes });
  }
  if (rest[0] && labels > 0) notices.push(labelsNotice(labels, titleOf(rest[0])));
  const joins = first && (options.join_header ?? options.skip_rows === undefined);
  const joined = joins
    ? joinedNames(
        header,
        touching([first, ...titles.toReversed()])
          .slice(1)
          .reverse(),
      )
    : undefined;
  if (joined && options.join_header === undefined) notices.push(joinedNotice(joined, header));
  const named = has_header ? first : undefined;
  const names = namesOf(named, (at) => joined?.[at] || givenName(at, named, titles.at(-1)), lines, options);
  const columns = [...names.keys()];
  const [left = 0, right = 0] = [columns[0], columns.at(-1)];
  const detected = {
    // `table_number` is dropped, since `skip_rows` now points at that table.
    ...without(options, 'table_number'),
    has_header,
    skip_rows,
    ...(labels > 0 && { skip_rows_after_header: labels }),
    ...(joined && { join_header: true }),
  };
  const isPlainHeader =
    has_header &&
    [...names].every(([at, name]) => first?.cells.get(at)?.holds === 'text' && first.cells.get(at)?.text === name);
  return {
    headerRow,
    firstRow,
    names,
    isPlainHeader,
    left,
    right,
    lines,
    profile,
    ending: options,
    skipped,
    detected,
    notices,
  };
}
