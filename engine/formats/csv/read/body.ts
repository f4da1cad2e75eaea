// Records below the header to rows of the table, with a tally of what was irregular.
import type { Problem } from '../../../model/problem.ts';
import type { ReadOptions } from '../../../model/read-options.ts';
import { isFilled } from '../../bounds/cells.ts';
import { Footer } from '../../bounds/footer.ts';
import { uniqueNames } from '../../types/names.ts';
import type { Row } from '../../types/typing.ts';
import type { CsvLayout } from './layout.ts';
import type { TextRecord } from './tokenizer.ts';

interface Tally {
  count: number;
  line: number;
  found: number;
}

const tallied = (tally: Tally | undefined, line: number, found: number): Tally =>
  tally ? { ...tally, count: tally.count + 1 } : { count: 1, line, found };

/** Old programs end a file with Ctrl+Z. */
const isBlank = (cell: string): boolean => cell.trim() === '' || cell === '\x1a';

export class Body {
  /** Grows when a row has more cells. */
  names: string[];
  /** The line on which the rows start, once it has been met. */
  firstLine: number | undefined;
  /** Finds the table's end. The index pass bypasses this class, and sets a footer that has seen the file's last records. */
  footer: Footer<TextRecord> | undefined;
  /** The last line that was blank or had only separators. */
  lastBlank = -Infinity;
  private skip: number;
  private room: number;
  private blanks = 0;
  private long: Tally | undefined;
  private short: Tally | undefined;
  private empty: Tally | undefined;
  private lastSparse = 0;
  private unclosed: Tally | undefined;
  private comments: Tally | undefined;

  constructor(
    private readonly layout: CsvLayout,
    private readonly options: ReadOptions,
  ) {
    this.names = layout.names;
    this.skip = layout.titles + (layout.header ? 1 : 0) + layout.afterHeader;
    this.room = options.n_rows ?? Infinity;
    this.footer = layout.profile && new Footer(layout.profile, options);
  }

  /** It has the rows that `n_rows` asks for, or the table has ended. */
  get full(): boolean {
    return this.room === 0 || this.footer?.ended === true;
  }

  /** No row so far has been too long or had a quote left open. */
  get isRegular(): boolean {
    return !this.long && !this.unclosed && this.names === this.layout.names;
  }

  /** Some row so far holds only separators. */
  get hasEmptyRow(): boolean {
    return this.empty !== undefined;
  }

  /**
   * Whether further regular records can be taken as rows directly: none is skipped, limited by `n_rows` or held back,
   * and no blank lines are pending.
   */
  get isSteady(): boolean {
    return this.firstLine !== undefined && this.room === Infinity && this.blanks === 0 && !this.footer?.isHolding;
  }

  /** The rows that are known once these records have been seen. */
  take(records: readonly TextRecord[]): Row[] {
    const own: TextRecord[] = [];
    for (const record of records) {
      if (this.skip > 0) {
        if (record.unclosed) this.unclosed = tallied(this.unclosed, record.line, 0);
        this.skip--;
        continue;
      }
      this.firstLine ??= record.line;
      this.pass(record, own);
    }
    return this.rowsOf(own);
  }

  /** The rows that were held back in case the table had ended. Must follow the last record. */
  end(): Row[] {
    return this.rowsOf(this.footer?.end() ?? []);
  }

  private pass(record: TextRecord, own: TextRecord[]): void {
    const { footer } = this;
    const { cells, line: number } = record;
    if (!footer) return void own.push(record);
    if (footer.ended) return;
    const column = cells.findIndex(isFilled);
    const isBlankLine = column < 0 || cells[column] === '\x1a';
    const gap = this.lastBlank === number - 1;
    if (isBlankLine) this.lastBlank = number;
    if (isBlankLine || this.isComment(record)) own.push(...footer.push(record));
    else if (!footer.isHolding && !footer.mayEndAt(number, gap, column, cells[column] ?? '')) own.push(record);
    else own.push(...footer.push(record, { number, cells, gap }));
  }

  private isComment({ cells }: TextRecord): boolean {
    return this.layout.comments && cells.length !== this.layout.names.length && cells[0]?.startsWith('#') === true;
  }

  private rowsOf(records: readonly TextRecord[]): Row[] {
    const rows: Row[] = [];
    const width = this.layout.names.length;
    for (const record of records) {
      if (rows.length >= this.room) break;
      const { cells, line } = record;
      if (record.unclosed) this.unclosed = tallied(this.unclosed, line, 0);
      const { length } = cells;
      const empty = length > 1 && cells[0] === null && cells.every((cell) => cell === null);
      if (length !== width && !this.fit(record, width)) continue;
      if (empty || (length > 0 && length < width)) this.noteSparse(length, empty, line);
      for (; this.blanks > 0; this.blanks--) rows.push({ cells: [null], line: line - this.blanks });
      rows.push(record);
    }
    rows.length = Math.min(rows.length, this.room);
    this.room -= rows.length;
    return rows;
  }

  /** Counts a row that is short, or holds only separators, unless `take` has already. */
  noteSparse(cells: number, empty: boolean, line: number): void {
    if (empty) this.lastBlank = Math.max(this.lastBlank, line);
    if (line <= this.lastSparse) return;
    this.lastSparse = line;
    if (empty) this.empty = tallied(this.empty, line, cells);
    else this.short = tallied(this.short, line, cells);
  }

  notices(): Problem[] {
    const { long, short, empty, unclosed, comments } = this;
    const expected = this.layout.names.length;
    const cut = this.options.truncate_ragged_lines ?? false;
    const keep = [{ label: 'Keep these lines', options: { comment_prefix: null } }];
    const found: (Problem | undefined)[] = [
      unclosed && { kind: 'unclosed-quote', line: unclosed.line, count: unclosed.count },
      long && { kind: 'long-row', ...long, expected, cut },
      short && { kind: 'short-row', ...short, expected },
      empty && { kind: 'empty-row', line: empty.line, count: empty.count },
      comments && { kind: 'skipped-comments', line: comments.line, count: comments.count, fixes: keep },
    ];
    return [...found.filter((notice) => notice !== undefined), ...((this.room > 0 && this.footer?.notices()) || [])];
  }

  /** Deals with a record that is not as wide as the table, and says whether it is a row. */
  private fit(record: TextRecord, width: number): boolean {
    const { cells, line, quoted } = record;
    if (cells.length === 0 && this.options.lines) return true;
    if (cells.length === 0 && width === 1) this.blanks++;
    if (cells.length <= 1 && quoted === 0 && isBlank(cells[0] ?? '')) return false;
    if (this.isComment(record)) {
      this.comments = tallied(this.comments, line, 0);
      return false;
    }

    while (cells.length > Math.max(width, this.names.length) && isBlank(cells.at(-1) ?? '')) cells.pop();
    const span = cells.findLastIndex((cell) => cell !== null && !isBlank(cell)) + 1;
    if (span > Math.max(width, this.layout.header?.length ?? 0)) this.long = tallied(this.long, line, span);
    if (this.options.truncate_ragged_lines) cells.length = Math.min(cells.length, width);
    if (cells.length > this.names.length) {
      this.names = uniqueNames(Array.from(cells, (_, at) => this.names[at]));
    }
    return true;
  }
}
