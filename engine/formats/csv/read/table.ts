// A text file as a table: the head and the whole read both start here, so they agree.
import { ProblemError, type Problem } from '../../../model/problem.ts';
import type { ReadOptions } from '../../../model/read-options.ts';
import { noSuchTable } from '../../bounds/footer.ts';
import { PROFILE_ROWS } from '../../bounds/cells.ts';
import { unusedOptions, without } from '../../options.ts';
import { Typing, type Row, type Types } from '../../types/typing.ts';
import { Body } from './body.ts';
import { layoutOf, lineLayout, titleOf, type CsvLayout } from './layout.ts';
import { openRecords, type Text } from './text.ts';
import type { Shortcut, TextRecord, Tokenizer } from './tokenizer.ts';
import type { Unpacked } from './unpack.ts';

const LEAST_RECORDS = PROFILE_ROWS + 10;
export const SAMPLE_ROWS = 300;
const [LEAST_SAMPLE_ROWS, SAMPLE_CELLS] = [30, 500_000];
/** Under `ignore_errors` the sample decides the types, and so must be in memory. */
const MOST_SAMPLE_ROWS = 200_000;
/** Past this many characters, the sample needs only `FEWEST_RECORDS`. */
const SAMPLE_CHARACTERS = 2 ** 23;
const FEWEST_RECORDS = 5;
const SHOWN_TITLES = 200;

/** A very wide table is first judged on fewer rows. Its types are still checked on every row. */
const sampleRows = (columns: number): number =>
  Math.min(SAMPLE_ROWS, Math.max(LEAST_SAMPLE_ROWS, Math.floor(SAMPLE_CELLS / columns)));

/** What is known of a table after some or all of its rows. It is plain data. */
export interface Findings extends Types {
  names: string[];
  detected: ReadOptions;
}

export class TextTable {
  readonly layout: CsvLayout;
  readonly body: Body;
  readonly typing: Typing;
  /** The first rows, which `next` gives first. */
  readonly sample: Row[];
  readonly skipped: string[];
  readonly quotesAll: boolean;
  readonly options: ReadOptions;
  private width: number;
  private started = false;
  private drained = false;

  constructor(
    readonly text: Text,
    options: ReadOptions,
    [skipped, records]: [TextRecord[], TextRecord[]],
    prove?: string[],
  ) {
    this.options = text.lines ? { ...options, lines: true } : options;
    this.layout = text.lines ? lineLayout(options) : layoutOf([skipped, records], text, options);
    const { titles } = this.layout;
    this.skipped = [...skipped, ...records.slice(0, titles)].map((record) => titleOf(record, text.dialect));
    const table = records.slice(titles).filter(({ cells }) => cells.length > 0);
    this.quotesAll = table.length > 0 && table.every(({ cells, quoted }) => quoted === cells.length);
    this.body = new Body(this.layout, this.options);
    this.sample = this.body.take(records);
    this.width = this.body.names.length;
    const judged = this.sample.slice(0, options.infer_schema_length ?? sampleRows(this.width));
    this.typing = new Typing(this.body.names, judged, { ...this.options, separator: text.dialect.separator }, prove);
  }

  /** The next rows, or nothing after the last. `typing` has not seen them yet. */
  async next(shortcut?: Shortcut): Promise<Row[] | undefined> {
    if (!this.started) {
      this.started = true;
      return this.sample;
    }
    if (this.body.full || this.drained) return undefined;
    const records = await this.text.next(this.body.isSteady ? shortcut : undefined);
    this.drained = !records;
    const rows = records ? this.body.take(records) : this.body.end();
    for (const name of this.body.names.slice(this.width)) this.typing.addColumn(name);
    this.width = this.body.names.length;
    return rows;
  }

  findings(): Findings {
    const { names } = this.body;
    const types = this.typing.settle();
    const notices = [
      ...this.text.decoder.notices,
      ...this.text.tokenizer.notices,
      ...this.layout.notices,
      ...this.body.notices(),
    ];
    return {
      ...types,
      names,
      notices: [...notices, ...unusedOptions(this.options, (name) => names.includes(name)), ...types.notices],
      detected: this.detected(types),
    };
  }

  private detected({ decimalComma }: Types): ReadOptions {
    const { options, layout, text } = this;
    const { separator, quote, escape } = text.dialect;
    const { encoding } = text.decoder;
    if (text.lines) return { ...options, encoding };
    const leavesOut = (kind: Problem['kind']) => this.body.notices().some((notice) => notice.kind === kind);
    const hashed = this.skipped.filter((line) => line.startsWith('#')).length;
    return {
      // `table_number` is dropped, since `skip_rows` now points at that table.
      ...without(options, 'table_number'),
      encoding,
      separator: separator || '\n',
      quote_char: quote,
      ...(escape !== null && { escape_char: escape }),
      ...(text.tokenizer.lineEnd === '\r' && { eol_char: '\r' }),
      has_header: layout.header !== undefined,
      // Comments do not count as rows to skip.
      skip_rows: (options.skip_rows ?? 0) + layout.titles - (layout.comments ? hashed : 0),
      ...(layout.afterHeader > 0 && { skip_rows_after_header: layout.afterHeader }),
      ...(layout.joined && { join_header: true }),
      ...(layout.headerStart === 'row-names' && { row_names: true }),
      ...(leavesOut('skipped-totals') && { skip_totals: true }),
      ...(layout.comments && { comment_prefix: '#' }),
      ...(decimalComma && { decimal_comma: true }),
    };
  }
}

/** The first of the records that `skip_rows` takes, and a sample of those below. */
async function firstRecords(text: Text, options: ReadOptions): Promise<[TextRecord[], TextRecord[]]> {
  const { skip_rows = 0, infer_schema_length = 0, ignore_errors } = options;
  const asked = text.preamble + (ignore_errors ? Math.min(infer_schema_length, MOST_SAMPLE_ROWS) : 0);
  const [skipped, records]: [TextRecord[], TextRecord[]] = [[], []];
  let [passed, filled, characters] = [0, 0, 0];
  const wanted = () => asked + (characters > SAMPLE_CHARACTERS ? FEWEST_RECORDS : LEAST_RECORDS);
  for (let batch; filled < wanted() && (batch = await text.next());) {
    for (const record of batch) {
      if (passed++ < skip_rows) {
        if (skipped.length < SHOWN_TITLES) skipped.push(record);
      } else if (record.cells.length > 0 || records.length < MOST_SAMPLE_ROWS) {
        records.push(record);
        if (record.cells.length > 0) filled++;
        for (const cell of record.cells) characters += cell?.length ?? 0;
      }
    }
  }
  return [skipped, records];
}

/** The number of records above the header of the table that follows the one which these options read. */
async function recordsAboveNext(content: Unpacked, options: ReadOptions): Promise<number | undefined> {
  const next = await withTable(content, { ...options, infer_schema: false }, [], async (table) => {
    while (await table.next());
    return table.body.footer?.next?.number;
  });
  if (next === undefined) return undefined;
  const text = await openRecords(content, options);
  try {
    let count = 0;
    for (let batch; (batch = await text.next()); count += batch.length) {
      const at = batch.findIndex(({ line }) => line >= next);
      if (at >= 0) return count + at;
    }
    return undefined;
  } finally {
    await text.close();
  }
}

/** The options with `skip_rows` set to where the table of `table_number` starts in this file. */
async function atTable(content: Unpacked, options: ReadOptions): Promise<ReadOptions> {
  const { table_number: wanted = 1, separator, quote_char, escape_char, eol_char, encoding, comment_prefix } = options;
  let { skip_rows } = options;
  for (let count = 1; count < wanted; count++) {
    const search = {
      separator,
      quote_char,
      escape_char,
      eol_char,
      encoding,
      comment_prefix,
      skip_rows,
      table_number: 1,
    };
    skip_rows = await recordsAboveNext(content, search);
    if (skip_rows === undefined) throw noSuchTable(content.name, wanted, count);
  }
  return wanted > 1 ? { ...options, skip_rows } : options;
}

/** Opens a table for as long as `use` takes. `prove` is as in `Typing`, and `onLine` as in `Tokenizer`. */
export async function withTable<T>(
  content: Unpacked,
  given: ReadOptions,
  prove: string[] | undefined,
  use: (table: TextTable) => Promise<T>,
  onLine?: Tokenizer['onLine'],
): Promise<T> {
  const options = await atTable(content, given);
  const text = await openRecords(content, options);
  text.tokenizer.onLine = onLine;
  try {
    const table = new TextTable(text, options, await firstRecords(text, options), prove);
    const columnless = table.layout.names.length === 0;
    if (columnless && options.raise_if_empty !== false)
      throw new ProblemError({ kind: 'nothing-left', file: content.name });
    return await use(table);
  } finally {
    await text.close();
  }
}
