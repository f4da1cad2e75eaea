// Records below the header to rows of the table, with a tally of what was irregular.
import type { Problem } from '../../../model/problem.ts';
import type { ReadOptions } from '../../../model/read-options.ts';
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
  }

  /** It has the rows that `n_rows` asks for. */
  get full(): boolean {
    return this.room === 0;
  }

  /** No row so far has been too long or had a quote left open. */
  get isRegular(): boolean {
    return !this.long && !this.unclosed && this.names === this.layout.names;
  }

  /** The next regular records are rows as they stand: none is to be skipped, counted off or led by nulls. */
  get isSteady(): boolean {
    return this.firstLine !== undefined && this.room === Infinity && this.blanks === 0;
  }

  take(records: readonly TextRecord[]): Row[] {
    const rows: Row[] = [];
    const width = this.layout.names.length;
    for (const record of records) {
      if (rows.length >= this.room) break;
      const { cells, line } = record;
      if (record.unclosed) this.unclosed = tallied(this.unclosed, line, 0);
      if (this.skip > 0) {
        this.skip--;
        continue;
      }
      this.firstLine ??= line;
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
    return found.filter((notice) => notice !== undefined);
  }

  /** Deals with a record that is not as wide as the table, and says whether it is a row. */
  private fit({ cells, line, quoted }: TextRecord, width: number): boolean {
    if (cells.length === 0 && this.options.lines) return true;
    if (cells.length === 0 && width === 1) this.blanks++;
    if (cells.length <= 1 && quoted === 0 && isBlank(cells[0] ?? '')) return false;
    if (this.layout.comments && cells[0]?.startsWith('#')) {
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
