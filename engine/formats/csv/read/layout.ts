// What the first records say of the table: its titles, its names and where its rows start.
import type { Cell } from '../../../model/column.ts';
import { ProblemError, type Problem } from '../../../model/problem.ts';
import type { ReadOptions } from '../../../model/read-options.ts';
import { excerpt } from '../../types/advice.ts';
import { unguarded } from '../../types/guarded.ts';
import { uniqueNames } from '../../types/names.ts';
import type { CsvDialect } from '../../row-index.ts';
import type { Written } from '../../table.ts';
import { cellLook, columnLooks, isFilled, PROFILE_ROWS, shareOf, spanOf, usualWidth } from '../../bounds/cells.ts';
import { hasUsualNames, judgeHeader } from '../../bounds/header.ts';
import { countGroupRows, countLabelRows, joinedNames, joinedNotice, labelsNotice } from '../../bounds/header-rows.ts';
import { profileOf, type Line, type Profile } from '../../bounds/profile.ts';
import { isRuler, KEEP_TITLES, tableStart } from '../../bounds/titles.ts';
import { SEP_LINE } from './sniff.ts';
import type { Text } from './text.ts';
import type { TextRecord } from './tokenizer.ts';

export interface CsvLayout {
  names: string[];
  /** The header's own cells, of which the last may be blank. */
  header: Cell[] | undefined;
  headerStart?: Written['headerStart'];
  /** The records above the table, and those between its header and its rows. */
  titles: number;
  afterHeader: number;
  /** A line that starts with `#` and is not as wide as the table is a comment. */
  comments: boolean;
  /** The names are joined to their groups. */
  joined?: boolean;
  /** Left out where every line is a row. */
  profile?: Profile;
  notices: Problem[];
}

export function titleOf({ cells }: TextRecord, { separator }: CsvDialect): string {
  const line = cells.join(separator);
  return SEP_LINE.test(line) ? line : cells.slice(0, spanOf(cells)).join(separator);
}

const isHashed = ({ cells }: TextRecord): boolean => cells[0]?.startsWith('#') ?? false;

function renamed(names: string[], { schema, new_columns = [] }: ReadOptions): string[] {
  const refuse = (option: string, count: number): never => {
    const reason = `names ${count} columns, but the table has ${names.length}`;
    throw new ProblemError({ kind: 'bad-option', option, reason });
  };
  if (schema && schema.length < names.length) refuse('schema', schema.length);
  const own = schema?.map(({ column }) => column) ?? names;
  if (new_columns.length > own.length && own.length > 0) refuse('new_columns', new_columns.length);
  return uniqueNames([...new_columns, ...own.slice(new_columns.length)]);
}

/** R leaves its column of row names out of the header. */
function hasRowNames(header: TextRecord, rows: TextRecord[]): boolean {
  const width = header.cells.length + 1;
  const distinct = new Set(rows.map(({ cells }) => cells[0])).size === rows.length;
  const oneMore = rows.every(({ cells, quoted }) => cells.length === width && quoted > 0);
  return header.quoted === width - 1 && rows.some(({ cells }) => spanOf(cells) === width) && oneMore && distinct;
}

/**
 * Whether an unquoted header lacks a name for R's row names. Each row then has one cell more, and starts with a row
 * number, or with a unique label followed by a number.
 */
function lacksFirstName({ cells: header }: TextRecord, rows: Cell[][], { separator }: CsvDialect): boolean {
  if (rows.length < 2 || !header.every(isFilled) || hasUsualNames(header.slice(0, 1))) return false;
  if (!rows.every((cells) => cells.length === header.length + 1)) return false;
  const [looks, labels] = [columnLooks(rows.slice(0, PROFILE_ROWS)), rows.map(([label]) => label)];
  if (looks.length <= header.length || header.some((name) => cellLook(name) !== 'text')) return false;
  if ((looks.at(-1) !== 'number' && separator !== '\t') || new Set(labels).size < labels.length) return false;
  // Decimal commas without quotes make one cell more too.
  if (
    separator === ',' &&
    shareOf(rows, (cells) => /\d,\d\d?$/.test(cells.slice(-2).join()) && !cells.at(-2)?.includes('.')) === 1
  )
    return false;
  return looks[0] === 'number' ? labels.every((label, at) => label === String(at + 1)) : looks[1] === 'number';
}

/** The first records that are neither blank nor comments. */
function linesIn(records: TextRecord[], isComment: (record: TextRecord) => boolean): Line[] {
  const lines: Line[] = [];
  let gap = false;
  for (const record of records) {
    if (lines.length >= PROFILE_ROWS) break;
    if (isComment(record)) continue;
    const isBlank = spanOf(record.cells) === 0;
    if (!isBlank) lines.push({ number: record.line, cells: [...record.cells], gap });
    gap = isBlank;
  }
  return lines;
}

/** The cells of the records up to the first blank one. */
function touching(records: TextRecord[]): Cell[][] {
  const near = records.slice(0, PROFILE_ROWS).map(({ cells }) => cells);
  const blank = near.findIndex((cells) => spanOf(cells) === 0);
  return blank < 0 ? near : near.slice(0, blank);
}

function headerNotice(hasHeader: boolean): Problem {
  const label = hasHeader ? 'Read it as data' : 'Use it as the column names';
  return { kind: 'guessed-header', hasHeader, fixes: [{ label, options: { has_header: !hasHeader } }] };
}

function titleNotice(titles: TextRecord[], stated: number, dialect: CsvDialect): Problem[] {
  const shown = titles.slice(stated).filter(({ cells }) => spanOf(cells) > 0);
  if (!shown[0]) return [];
  const fixes = [{ label: 'Keep these lines', options: KEEP_TITLES }];
  return [{ kind: 'skipped-titles', count: shown.length, first: excerpt(titleOf(shown[0], dialect)), fixes }];
}

function dialectNotices({ padded, separator, drawing }: CsvDialect, options: ReadOptions): Problem[] {
  if (drawing?.kind === 'boxed') return [];
  if (options.separator === undefined && /^[ :^~¦§¬]$|^..+$/s.test(separator)) {
    const fixes = [{ label: 'Read one column', options: { separator: '\n' } }];
    return [{ kind: 'guessed-separator', separator, ...(drawing && { aligned: true }), fixes }];
  }
  return padded ? [{ kind: 'trimmed-spaces', fixes: [{ label: 'Keep the spaces', options: { separator } }] }] : [];
}

const isPlainlyNames = (cells: Cell[]): boolean =>
  cells.every((cell) => !/^\d/.test(cell ?? '')) &&
  (hasUsualNames(cells) || (cells.length > 1 ? /^[a-z_\d]*$/ : /^.{0,3}$|_/).test(cells.join('')));

/** A separator at the end of every line makes no column, but a column with values needs no name. */
function widthOf(top: Cell[], below: Cell[][], hasHeader: boolean): number {
  const filled = below.reduce((most, cells) => Math.max(most, spanOf(cells)), 1);
  const room = hasHeader ? top.length : Math.max(top.length, usualWidth(below.map(({ length }) => length)));
  return Math.max(spanOf(top), Math.min(room, filled));
}

/** The index of the header, or of the first row. */
function startOf(lines: TextRecord[], preamble: number, options: ReadOptions): number {
  const cells = lines.map(({ cells }) => cells);
  if (options.skip_rows !== undefined)
    return Math.max(
      0,
      cells.findIndex(({ length }) => length > 0),
    );
  const start = tableStart(cells, preamble, options.table_number !== undefined);
  return start + (options.has_header === false ? 0 : countGroupRows(touching(lines.slice(start))));
}

/** `skipped` are the records that `skip_rows` takes, and `records` those below them. */
export function layoutOf(
  [skipped, records]: [TextRecord[], TextRecord[]],
  { dialect, preamble }: Text,
  options: ReadOptions,
): CsvLayout {
  const stated = records[0] && SEP_LINE.test(records[0].cells.join(dialect.separator)) ? 1 : 0;
  const titles = stated + startOf(records.slice(stated), preamble, options);
  const notices = [...dialectNotices(dialect, options), ...titleNotice(records.slice(0, titles), stated, dialect)];

  const [first, ...rest] = records.slice(titles);
  const ruled = rest[0] !== undefined && isRuler(rest[0].cells) && options.has_header !== false;
  const mayHaveLabels = first && !ruled && options.has_header !== false && options.skip_rows_after_header === undefined;
  const labels =
    mayHaveLabels && judgeHeader(first.cells, touching(rest)) !== 'data'
      ? countLabelRows(first.cells, touching(rest))
      : 0;
  const afterHeader = options.skip_rows_after_header ?? Number(ruled) + labels;
  if (rest[0] && labels > 0) notices.push(labelsNotice(labels, titleOf(rest[0], dialect)));
  const isRemark = (record: TextRecord) => isHashed(record) && record.cells.length !== first?.cells.length;
  const rows = rest.slice(afterHeader).filter((record) => spanOf(record.cells) > 0 && !isRemark(record));
  const below = rows.map(({ cells }) => cells);
  const mayBeShort = first !== undefined && options.has_header !== false && options.row_names !== false;
  const isQuoted = mayBeShort && hasRowNames(first, rows);
  const rowNames =
    mayBeShort && (options.row_names || isQuoted || (first.cells[0] !== '#' && lacksFirstName(first, below, dialect)));
  if (rowNames && !isQuoted && !options.row_names)
    notices.push({
      kind: 'short-header',
      fixes: [{ label: 'Leave the last one unnamed', options: { row_names: false } }],
    });
  // NumPy's header is `# x y`.
  const marked =
    first?.cells[0] === '#' && below.length > 0 && below.every(({ length }) => length === first.cells.length - 1);
  const headerStart = rowNames ? 'row-names' : marked && dialect.separator === ' ' ? 'hash' : undefined;
  const top = rowNames ? [null, ...first.cells] : (first?.cells.slice(headerStart ? 1 : 0) ?? []);

  const verdict =
    options.has_header === undefined && !ruled && labels === 0 && !rowNames ? judgeHeader(top, below) : 'names';
  const hasHeader = options.has_header ?? verdict !== 'data';
  const doubtful = verdict === 'unsure' && !isPlainlyNames(top) && rows.length > 0;
  if (verdict === 'data' || doubtful) notices.push(headerNotice(hasHeader));

  const width = widthOf(top, below, hasHeader);
  const written = Array.from({ length: width }, (_, at) => (hasHeader ? unguarded(top[at] ?? '').trim() : null));
  const isAdjacent = skipped.length === (options.skip_rows ?? 0);
  const above = touching([...(isAdjacent ? skipped : []), ...records.slice(stated, titles)].reverse()).reverse();
  const joins = hasHeader && (options.join_header ?? options.skip_rows === undefined);
  const joined = joins ? joinedNames(written, above) : undefined;
  if (joined && options.join_header === undefined) notices.push(joinedNotice(joined, written));
  // A name that is merged over two rows stands in the upper one.
  const upper =
    joins && (above.at(-1)?.filter(isFilled).length ?? 0) > 1 && !above.at(-1)?.[0]?.startsWith('#')
      ? above.at(-1)
      : undefined;
  const own = joined ?? written.map((name, at) => name || upper?.[at]?.trim());
  const announced = records.slice(0, titles).some(isHashed);
  const remarked = rest.some((record) => isRemark(record) && (announced || /^#(\s|#|$)/.test(record.cells[0] ?? '')));
  const comments = options.comment_prefix === undefined && width > 1 && remarked;
  const names = renamed(uniqueNames(own), options);
  const body = records.slice(titles + Number(hasHeader) + afterHeader);
  return {
    names,
    header: hasHeader ? top : undefined,
    headerStart,
    titles,
    afterHeader,
    comments,
    joined: own.some((name, at) => name && name !== written[at]),
    profile: profileOf(
      hasHeader ? top : [],
      linesIn(body, (record) => comments && isRemark(record)),
    ),
    notices,
  };
}

export const lineLayout = (options: ReadOptions): CsvLayout => ({
  names: renamed(['line'], options),
  header: undefined,
  titles: 0,
  afterHeader: options.skip_rows_after_header ?? 0,
  comments: false,
  notices: [],
});
