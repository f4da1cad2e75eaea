// Text to records, however it is cut into chunks. It is the reference: every faster path must read as it does.
import type { Cell } from '../../../model/column.ts';
import { ProblemError, type Problem } from '../../../model/problem.ts';
import type { Row } from '../../types/typing.ts';
import { alignedCells } from './aligned.ts';
import { boxedCells, isBoxRule } from './boxed.ts';
import { closingQuote, CUT_OFF, isEscaped, LITERAL, UNDECIDED } from './closing-quote.ts';
import { MOST_COLUMNS, MOST_ROW_MEGABYTES } from './limits.ts';
import type { CsvDialect, Drawing } from '../../row-index.ts';
import { areWholeRows } from './stray-quotes.ts';

/** A blank line has no cells. An empty cell is null unless it is quoted. */
export interface TextRecord extends Row {
  /** How many of its cells are quoted. */
  quoted: number;
  /** How many of those hold a quote that is not escaped, or go on after their closing one. */
  strays: number;
  unclosed: boolean;
}

/** Takes the complete rows of a text that starts a row, and gives what is left. It may decline, by giving nothing. */
export type Shortcut = (text: string, line: number) => { rest: string; lines: number } | undefined;

const MOST_ROW = MOST_ROW_MEGABYTES * 2 ** 20;
const SPACE = 0x20;
const literally = (text: string): string => text.replace(/[^\w\s]/g, (mark) => (mark < '\x7f' ? `\\${mark}` : mark));

/** Finds the next place of a string, searching each stretch of the text only once. */
class Finder {
  private found = -1;

  constructor(
    private readonly text: string,
    private readonly wanted: string,
  ) {}

  from(at: number): number {
    if (this.found < at) {
      const found = this.wanted === '' ? -1 : this.text.indexOf(this.wanted, at);
      this.found = found < 0 ? this.text.length : found;
    }
    return this.found;
  }
}

export class Tokenizer {
  /** The end of the first line. */
  lineEnd: string | undefined;
  /** The last `push` stopped at its `most`, and an empty chunk will give more records. */
  hasMore = false;
  /** Whether a quote has been met within a cell that has none around it, and within one that has. */
  readonly innerQuotes = { bare: false, quoted: false };
  /** A notice about the first quote that was read as a plain character, because it would have swallowed whole rows. */
  readonly notices: Problem[] = [];
  /** Called with the text of each record and each comment, including the line end. */
  onLine?: (text: string, record?: TextRecord) => void;
  /** Called with where each cell lies in the text that was pushed, with its quotes and without the padding. */
  onCell?: (from: number, to: number) => void;
  /** A record may lack the cells after so many, which spares cutting up the rest of a wide row. */
  wantedCells = Infinity;
  private text = '';
  private at = 0;
  private line = 1;
  private final = false;
  /** An unfinished row is tried again only once the text has doubled, so that a huge cell takes linear time. */
  private retryAt = 0;
  private separators = new Finder('', '');
  private feeds = this.separators;
  private returns = this.separators;
  private quotes = this.separators;
  private readonly escapes: [bare: RegExp, quoted: RegExp] | undefined;

  constructor(
    private readonly dialect: CsvDialect,
    private readonly file: string,
  ) {
    const { escape, quote, separator } = dialect;
    const escaped = [escape, quote, separator, '\n', "'"].flatMap((text) => (text ? literally(text) : []));
    if (escape === null) return;
    const [bare, mark] = [`${literally(escape)}(${escaped.join('|')})`, literally(quote ?? '"')];
    this.escapes = [new RegExp(bare, 'g'), new RegExp(`${bare}|${mark}(${mark})`, 'g')];
  }

  /** The records that this chunk completes, or the first `most` of them, unless a `shortcut` takes them. */
  push(chunk: string, final: boolean, most = Infinity, shortcut?: Shortcut): TextRecord[] {
    const text = (this.text = this.text.slice(this.at) + chunk);
    this.at = 0;
    this.final = final;
    if (!final && text.length < this.retryAt) return [];
    const taken = final || this.hasMore ? undefined : shortcut?.(text, this.line);
    if (taken) {
      this.text = taken.rest;
      this.line += taken.lines;
      this.retryAt = 0;
      return [];
    }
    const { separator, eol, drawing } = this.dialect;
    this.separators = new Finder(text, separator);
    this.quotes = new Finder(text, this.dialect.quote ?? '');
    this.feeds = new Finder(text, eol ?? '\n');
    this.returns = new Finder(text, eol === null ? '\r' : '');

    const records: TextRecord[] = [];
    while (this.at < text.length && records.length < most) {
      const start = this.at;
      const isComment = this.isComment(start);
      const record = isComment ? undefined : drawing ? this.drawnRecord(drawing) : this.record();
      if (isComment ? !this.endLine(this.lineEndFrom(start), 0) : !record) break;
      if (record) records.push(record);
      this.onLine?.(text.slice(start, this.at), record);
    }
    this.hasMore = records.length >= most;
    const left = this.hasMore ? 0 : text.length - this.at;
    if (left > MOST_ROW) throw this.tooLong();
    this.retryAt = left < 4096 ? 0 : Math.min(left * 2, MOST_ROW + 1);
    return records;
  }

  private tooLong(): ProblemError {
    return new ProblemError({ kind: 'row-limit', file: this.file, line: this.line, megabytes: MOST_ROW_MEGABYTES });
  }

  private tooWide(line: number): ProblemError {
    return new ProblemError({ kind: 'column-limit', file: this.file, line, limit: MOST_COLUMNS });
  }

  /** The rules of a box are passed over like comments. */
  private isComment(start: number): boolean {
    const { comment, drawing } = this.dialect;
    if (comment !== null && this.text.startsWith(comment, start)) return true;
    return drawing?.kind === 'boxed' && isBoxRule(this.text.slice(start, this.lineEndFrom(start)));
  }

  private lineEndFrom(at: number): number {
    return Math.min(this.feeds.from(at), this.returns.from(at));
  }

  /** Steps over the line end at `end`, unless the next chunk could change what it is. */
  private endLine(end: number, innerLines: number): boolean {
    const { text } = this;
    let next = end + 1;
    if (text[end] === '\r' && this.dialect.eol === null) {
      if (!this.final && next + 1 >= text.length && text[next] !== '\n') return false;
      // A program that writes CRLF in text mode on Windows doubles the CR.
      next += text[next] === '\n' ? 1 : text.startsWith('\r\n', next) ? 2 : 0;
    } else if (end >= text.length && !this.final) return false;
    this.lineEnd ??= text.slice(end, next).slice(-2) || undefined;
    this.at = Math.min(next, text.length);
    this.line += innerLines + 1;
    return true;
  }

  private drawnRecord(drawing: Drawing): TextRecord | undefined {
    const [end, line] = [this.lineEndFrom(this.at), this.line];
    const text = this.text.slice(this.at, end);
    if (!this.endLine(end, 0)) return undefined;
    const cut = () => (drawing.kind === 'boxed' ? boxedCells(text, drawing.bars) : alignedCells(text, drawing.gutters));
    const cells = text === '' ? [] : cut();
    if (cells.length > MOST_COLUMNS) throw this.tooWide(line);
    return { cells, line, quoted: 0, strays: 0, unclosed: false };
  }

  private record(): TextRecord | undefined {
    const { text, dialect } = this;
    const { separator, quote, padded } = dialect;
    const cells: Cell[] = [];
    const record = { cells, line: this.line, quoted: 0, strays: 0, unclosed: false };
    let at = this.at;
    let lineEnd = this.lineEndFrom(at);
    let innerLines = 0;
    if (at === lineEnd) return this.endLine(at, 0) ? record : undefined;

    for (;;) {
      while (padded && text.charCodeAt(at) === SPACE) at++;
      const close = text[at] === quote ? this.closing(at, lineEnd, record) : undefined;
      if (close === UNDECIDED) return undefined;
      let end = close === undefined ? at : close === lineEnd ? close : close + 1;
      const rest = end;
      for (; lineEnd < end; lineEnd = this.lineEndFrom(lineEnd + 1)) if (text[lineEnd] === '\n') innerLines++;
      end = Math.min(this.separators.from(end), lineEnd);
      while (this.escapes && end < text.length && text[end] !== '\r' && isEscaped(text, end, dialect)) {
        if (end === lineEnd) [lineEnd, innerLines] = [this.lineEndFrom(end + 1), innerLines + 1];
        end = Math.min(this.separators.from(end + 1), lineEnd);
      }

      let last = end;
      while (padded && last > rest && text.charCodeAt(last - 1) === SPACE) last--;
      this.onCell?.(at, last);
      if (close !== undefined) {
        cells.push(this.unescaped(text.slice(at + 1, close), true) + text.slice(rest, last));
        record.quoted++;
      } else if (last > at) cells.push(this.unescaped(text.slice(at, last), false));
      else cells.push(null);
      if (close === undefined) this.innerQuotes.bare ||= this.quotes.from(at) < last;
      else this.innerQuotes.quoted ||= this.quotes.from(at + 1) < close;

      if (end === lineEnd) return this.endLine(end, innerLines) ? record : undefined;
      if (cells.length >= this.wantedCells && !this.escapes && this.quotes.from(end) >= lineEnd)
        return this.endLine(lineEnd, innerLines) ? record : undefined;
      if (cells.length > MOST_COLUMNS) throw this.tooWide(this.line);
      at = end + separator.length;
    }
  }

  /** Where the cell that opens with a quote closes, or nothing if that quote is only a character. */
  private closing(open: number, lineEnd: number, record: TextRecord): number | undefined {
    const { text } = this;
    const close = closingQuote(text, open, this.dialect, this.final || text.length - this.at > MOST_ROW, record);
    if (close > lineEnd && record.quoted === 0 && this.dialect.width) return this.unlessStray(close);
    if (close >= 0 || close === UNDECIDED) return close;
    if (close === LITERAL) return undefined;
    record.unclosed = true;
    // Only on the last line is the rest taken as the cell: elsewhere it would swallow rows.
    return close === CUT_OFF && this.final ? lineEnd : undefined;
  }

  /** A quote that closes on a later line, or nothing if the lines up to there are rows of their own. */
  private unlessStray(close: number): number | undefined {
    const { text, dialect } = this;
    const lineEnd = dialect.eol ?? (this.lineEnd === '\r' ? '\r' : '\n');
    const end = text.indexOf(lineEnd, close);
    if (end < 0 && !this.final) return UNDECIDED;
    if (!areWholeRows(text, this.at, end < 0 ? text.length : end, dialect, lineEnd)) return close;
    const fixes = [{ label: 'Read them as one cell', options: { quote_char: dialect.quote } }];
    this.notices[0] ??= { kind: 'stray-quotes', line: this.line, fixes };
    return undefined;
  }

  private unescaped(text: string, quoted: boolean): string {
    if (this.escapes) return text.replace(this.escapes[quoted ? 1 : 0], quoted ? '$1$2' : '$1');
    const quote = this.dialect.quote as string;
    return quoted && text.includes(quote) ? text.split(quote + quote).join(quote) : text;
  }
}
