// What the first records say of the table: its titles, its names and where its rows start.
import type { Cell } from '../../../model/column.ts';
import { ProblemError, type Problem } from '../../../model/problem.ts';
import type { ReadOptions } from '../../../model/read-options.ts';
import { excerpt } from '../../types/advice.ts';
import { unguarded } from '../../types/guarded.ts';
import { uniqueNames } from '../../types/names.ts';
import type { CsvDialect } from '../../row-index.ts';
import type { Written } from '../../table.ts';
import { hasUsualNames, judgeHeader } from './header.ts';
import { usualWidth } from './score.ts';
import { SEP_LINE } from './sniff.ts';
import { isRuler, spanOf, tableStart } from './titles.ts';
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

function headerNotice(hasHeader: boolean): Problem {
  const label = hasHeader ? 'Read it as data' : 'Use it as the column names';
  return { kind: 'guessed-header', hasHeader, fixes: [{ label, options: { has_header: !hasHeader } }] };
}

function titleNotice(titles: TextRecord[], stated: number, dialect: CsvDialect): Problem[] {
  const shown = titles.slice(stated).filter(({ cells }) => spanOf(cells) > 0);
  if (!shown[0]) return [];
  const fixes = [{ label: 'Keep these lines', options: { skip_rows: 0 } }];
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

/** `records` start below those that `skip_rows` takes. */
export function layoutOf(records: TextRecord[], dialect: CsvDialect, options: ReadOptions): CsvLayout {
  const stated = records[0] && SEP_LINE.test(records[0].cells.join(dialect.separator)) ? 1 : 0;
  const lines = records.slice(stated);
  const blanks = lines.findIndex(({ cells }) => cells.length > 0);
  const titles = stated + (options.skip_rows === undefined ? tableStart(lines) : Math.max(0, blanks));
  const notices = [...dialectNotices(dialect, options), ...titleNotice(records.slice(0, titles), stated, dialect)];

  const [first, ...rest] = records.slice(titles);
  const ruled = rest[0] !== undefined && isRuler(rest[0].cells) && options.has_header !== false;
  const afterHeader = options.skip_rows_after_header ?? Number(ruled);
  const isRemark = (record: TextRecord) => isHashed(record) && record.cells.length !== first?.cells.length;
  const rows = rest.slice(afterHeader).filter((record) => spanOf(record.cells) > 0 && !isRemark(record));
  const below = rows.map(({ cells }) => cells);
  const rowNames = first !== undefined && options.has_header !== false && hasRowNames(first, rows);
  // NumPy's header is `# x y`.
  const marked =
    first?.cells[0] === '#' && below.length > 0 && below.every(({ length }) => length === first.cells.length - 1);
  const headerStart = rowNames ? 'row-names' : marked && dialect.separator === ' ' ? 'hash' : undefined;
  const top = rowNames ? [null, ...first.cells] : (first?.cells.slice(headerStart ? 1 : 0) ?? []);

  const verdict = options.has_header === undefined && !ruled && !rowNames ? judgeHeader(top, below) : 'names';
  const hasHeader = options.has_header ?? verdict !== 'data';
  const doubtful = verdict === 'unsure' && !isPlainlyNames(top) && rows.length > 0;
  if (verdict === 'data' || doubtful) notices.push(headerNotice(hasHeader));

  const width = widthOf(top, below, hasHeader);
  const own = Array.from({ length: width }, (_, at) => (hasHeader ? unguarded(top[at] ?? '').trim() : null));
  const announced = records.slice(0, titles).some(isHashed);
  const remarked = rest.some((record) => isRemark(record) && (announced || /^#(\s|#|$)/.test(record.cells[0] ?? '')));
  const comments = options.comment_prefix === undefined && width > 1 && remarked;
  const names = renamed(uniqueNames(own), options);
  return { names, header: hasHeader ? top : undefined, headerStart, titles, afterHeader, comments, notices };
}

export const lineLayout = (options: ReadOptions): CsvLayout => ({
  names: renamed(['line'], options),
  header: undefined,
  titles: 0,
  afterHeader: options.skip_rows_after_header ?? 0,
  comments: false,
  notices: [],
});
