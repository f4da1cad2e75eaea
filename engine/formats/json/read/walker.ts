// Finds the rows in text that arrives in pieces. A step that runs out of text is taken again with more.
import { badOption, ProblemError, type Problem } from '../../../model/problem.ts';
import type { ReadOptions } from '../../../model/read-options.ts';
import { uniqueNames } from '../../types/names.ts';
import type { JsonLayout } from './layout.ts';
import { pointerOf } from './find-rows.ts';
import { RowReader } from './row.ts';
import { NotJson, RAN_OUT, JsonScanner } from './scanner.ts';

const MOST_ROW_MB = 64;
const MOST_OFFERED = 3;

/** Thrown when what looked like a wrapper around the rows turns out to be one row among others. */
export const NO_WRAPPER = new Error('more values follow');

type Place = 'top' | 'first-item' | 'item' | 'after-item' | 'key' | 'after-member' | 'end';

export class Walker {
  private readonly scanner = new JsonScanner();
  readonly row: RowReader;
  /** The objects and arrays that are open on the way to the rows, with how many members of each have been passed. */
  private readonly open: { closer: number; passed: number }[] = [];
  private hasFoundRows = false;
  private skipsItem: boolean;
  private readonly skipBroken: boolean;
  private place: Place = 'top';
  private readonly otherKeys = new Set<string>();
  private broken = { count: 0, line: 0 };
  /** The characters of the current line that are no longer in the scanner's text. */
  private dropped = 0;
  /** A long row is tried again only once its text has doubled. */
  private wanted = 0;

  constructor(
    private readonly file: string,
    private readonly layout: JsonLayout,
    private readonly options: ReadOptions,
  ) {
    this.row = new RowReader(this.scanner, uniqueNames(layout.names ?? []));
    this.skipsItem = layout.hasHeader ?? false;
    this.skipBroken = options.ignore_errors ?? false;
  }

  feed(text: string, last: boolean): void {
    const { scanner } = this;
    if (scanner.at > 0) this.dropped = this.characterAt(scanner.at) - 1;
    // `join` and not `+`, since reading a flat string is faster.
    scanner.text = scanner.at > 0 ? [scanner.text.slice(scanner.at), text].join('') : scanner.text + text;
    scanner.at = 0;
    scanner.last = last;
  }

  /** Reads the next row into `row`, or says that the text so far holds no more. */
  next(): boolean {
    const { scanner } = this;
    if (scanner.text.length < this.wanted && !scanner.last) return false;
    this.wanted = 0;
    for (;;) {
      let start = -1;
      let { line } = scanner;
      try {
        const code = scanner.peek();
        ({ at: start, line } = scanner);
        if (this.step(code)) return true;
      } catch (error) {
        if (error !== RAN_OUT && !(error instanceof NotJson)) throw error;
        if (!this.recover(error === RAN_OUT ? undefined : (error as NotJson).message, start, line)) return false;
      }
    }
  }

  notices(): Problem[] {
    const { layout, broken, otherKeys, row } = this;
    const notices: Problem[] = [];
    if (otherKeys.size > 0 && this.options.json_path === undefined) {
      const fixes = [
        ...layout.others
          .slice(0, MOST_OFFERED)
          .map((path) => ({ label: `Read “${path.join('/')}”`, options: { json_path: pointerOf(path) } })),
        { label: 'Read the whole document', options: { json_path: '/' } },
      ];
      notices.push({ kind: 'unwrapped-json', key: layout.path.join('/'), others: [...otherKeys], fixes });
    }
    if (layout.hasHeader && this.options.has_header === undefined) {
      const fixes = [{ label: 'Read it as data', options: { has_header: false } }];
      notices.push({ kind: 'guessed-header', hasHeader: true, fixes });
    }
    if (broken.count > 0) notices.push({ kind: 'skipped-json-lines', ...broken });
    if (row.repeated) notices.push({ kind: 'repeated-json-key', ...row.repeated, column: row.repeated.name });
    return notices;
  }

  /** Says whether it read a row. It changes `place` only once it cannot run out. */
  private step(code: number): boolean {
    const { scanner, layout, place } = this;
    if (layout.rows === 'lines') return this.readLine(code);
    if (place === 'item' || (place === 'first-item' && code !== 93)) {
      const isRow = !this.skipsItem;
      if (isRow) this.row.read();
      else scanner.value();
      [this.place, this.skipsItem] = ['after-item', false];
      return isRow;
    }
    // With `json_path`, every document of the file contributes rows.
    if (place === 'end' && this.options.json_path === undefined) throw NO_WRAPPER;
    if (place === 'top' || place === 'end') {
      if (code !== 91 && (code !== 123 || layout.rows === 'items')) scanner.fail('the end of the file');
      if (layout.rows === 'items') this.enterRows();
      else this.enter(code);
    } else if (place === 'key') this.passMember();
    else if (place === 'after-member') this.leaveUnless(scanner.more(this.open.at(-1)?.closer ?? 125));
    else this.place = scanner.more(93) ? 'item' : layout.rows === 'items' ? 'top' : 'after-member';
    return false;
  }

  private readLine(code: number): true {
    const { scanner } = this;
    // A line of plain text may start with a date, which would pass for a number.
    if (code !== 123 && code !== 91 && code !== 110) scanner.fail('“{”');
    if (this.skipBroken) {
      // Checked first, so that a broken line adds no column and widens none.
      const { at, line } = scanner;
      scanner.value();
      Object.assign(scanner, { at, line });
    }
    this.row.read();
    return true;
  }

  private enterRows(): void {
    this.scanner.at++;
    [this.place, this.hasFoundRows] = ['first-item', true];
  }

  private enter(opener: number): void {
    const closer = opener + 2;
    const hasMembers = this.scanner.open(closer);
    this.open.push({ closer, passed: 0 });
    this.leaveUnless(hasMembers);
  }

  private leaveUnless(hasMore: boolean): void {
    if (!hasMore) this.open.pop();
    this.place = hasMore ? 'key' : this.open.length > 0 ? 'after-member' : 'end';
    if (this.place === 'end' && !this.hasFoundRows)
      throw badOption('json_path', `is “${pointerOf(this.layout.path)}”, but “${this.file}” has no list there`);
  }

  private passMember(): void {
    const { scanner, open } = this;
    const { path } = this.layout;
    const parent = open.at(-1) as (typeof open)[number];
    const key = parent.closer === 125 ? (scanner.key() ?? '') : String(parent.passed);
    const [code, leads, isLast] = [scanner.peek(), key === path[open.length - 1], open.length === path.length];
    if (leads && isLast && code === 91) this.enterRows();
    else if (leads && !isLast && (code === 91 || code === 123)) this.enter(code);
    else {
      scanner.value();
      if (this.otherKeys.size < 1000) this.otherKeys.add([...path.slice(0, open.length - 1), key].join('/'));
      this.place = 'after-member';
    }
    parent.passed++;
  }

  /** After a step from `start` that failed for `reason` or ran out: says whether to go on with the text at hand. */
  private recover(reason: string | undefined, start: number, line: number): boolean {
    const { scanner, place } = this;
    const { text, last } = scanner;
    if (start < 0) {
      if (!last || place === 'top' || place === 'end') return false;
      throw this.fault('the file is cut off before its closing bracket', text.length, scanner.line);
    }
    const lineEnd = text.indexOf('\n', start);
    const skips = this.skipBroken && this.layout.rows === 'lines';
    if (!last && (reason === undefined || (skips && lineEnd < 0))) {
      if (text.length - start > MOST_ROW_MB * 2 ** 20)
        throw this.fault(`one row is larger than ${MOST_ROW_MB} MB`, start, line);
      Object.assign(scanner, { at: start, line });
      this.wanted = (text.length - start) * 2;
      return false;
    }
    if (skips) {
      this.broken = { count: this.broken.count + 1, line: this.broken.line || line };
      Object.assign(scanner, { at: lineEnd < 0 ? text.length : lineEnd, line });
      return true;
    }
    // A line that breaks off is noticed only when the next row starts.
    if (this.layout.rows === 'lines' && scanner.line > line && text[lineEnd + 1] === text[start]) {
      throw this.fault('the line ends in the middle of a value', lineEnd, line);
    }
    if (reason === undefined) throw this.fault('the file is cut off inside the value that starts here', start, line);
    throw this.fault(reason, scanner.at, scanner.line);
  }

  private characterAt(at: number): number {
    const lineStart = at === 0 ? 0 : this.scanner.text.lastIndexOf('\n', at - 1) + 1;
    return at - lineStart + 1 + (lineStart === 0 ? this.dropped : 0);
  }

  private fault(reason: string, at: number, line: number): ProblemError {
    return new ProblemError({
      kind: 'broken-json',
      file: this.file,
      line,
      character: this.characterAt(at),
      reason,
      ofLines: this.layout.rows === 'lines',
      fixes: [{ label: 'Read as lines of text', options: { lines: true } }],
    });
  }
}
