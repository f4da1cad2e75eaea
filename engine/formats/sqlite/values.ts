// Any column of SQLite may hold any value, so its type is the one that holds all those that it has.
import type { Cell } from '../../model/column.ts';
import { datetime, type DType } from '../../model/dtype.ts';
import { ProblemError, type Problem } from '../../model/problem.ts';
import type { ReadOptions } from '../../model/read-options.ts';
import type { Cursor } from '../database/database.ts';
import { textDecoder } from '../text-decoder.ts';
import { floatText } from '../types/number-text.ts';
import { uniqueNames } from '../types/names.ts';
import type { Answer } from './child.ts';

const DATE = /^\d{4}-\d\d-\d\d$/;
const DATETIME = /^\d{4}-\d\d-\d\d[ T]([01]\d|2[0-3]):[0-5]\d:[0-5]\d(\.\d{1,6})?$/;

const isDay = (text: string): boolean => new Date(text.slice(0, 10)).toJSON()?.startsWith(text.slice(0, 10)) === true;

/** For a column with no value. These are SQLite's own rules of affinity, with dates and booleans ahead. */
const DECLARED: [RegExp, DType][] = [
  [/^BOOL/i, 'Boolean'],
  [/^DATE$/i, 'Date'],
  [/^(DATETIME|TIMESTAMP)/i, datetime()],
  [/INT/i, 'Int64'],
  [/CHAR|CLOB|TEXT/i, 'String'],
  [/BLOB/i, 'Binary'],
  [/REAL|FLOA|DOUB|NUMERIC|DECIMAL/i, 'Float64'],
];

class ColumnTally {
  readonly #declared: DType;
  readonly #has = { integer: false, real: false, text: false, blob: false };
  #hasLongInteger = false;
  #allFlags: boolean;
  #allDates: boolean;
  #allDatetimes: boolean;

  constructor(
    readonly name: string,
    declared: string,
    private readonly decode: (latin1: string, column: string) => string,
  ) {
    this.#declared = DECLARED.find(([pattern]) => pattern.test(declared))?.[1] ?? 'String';
    this.#allFlags = this.#declared === 'Boolean';
    this.#allDates = this.#allDatetimes = /^(DATE|TIMESTAMP)/i.test(declared);
  }

  /** The mark is `i` for an integer, `r` a real, `b` a blob, `t` text, and `x` the bytes of text that is not UTF-8. */
  cell(marked: string): string {
    const [mark, text] = [marked[0], marked.slice(1)];
    if (mark === 'i') {
      this.#has.integer = true;
      this.#hasLongInteger ||= text.length > 15 && BigInt(Number(text)) !== BigInt(text);
      this.#allFlags &&= text === '0' || text === '1';
    } else if (mark === 'r') {
      this.#has.real = true;
      return floatText(Number(text));
    } else if (mark === 'b') this.#has.blob = true;
    else {
      this.#has.text = true;
      this.#allDates &&= DATE.test(text) && isDay(text);
      this.#allDatetimes &&= DATETIME.test(text) && isDay(text);
    }
    return mark === 'x' ? this.decode(text, this.name) : text;
  }

  finding(): { dtype: DType; holds?: string } {
    const { integer, real, text, blob } = this.#has;
    const kinds = [(integer || real) && 'numbers', text && 'text', blob && 'bytes, which show as base64'].filter(
      Boolean,
    );
    if (kinds.length > 1) return { dtype: 'String', holds: kinds.join(' and ') };
    if (real && this.#hasLongInteger)
      return { dtype: 'String', holds: 'fractions, and an integer that a float would round' };
    if (real) return { dtype: 'Float64' };
    if (integer) return { dtype: this.#allFlags ? 'Boolean' : 'Int64' };
    if (text) return { dtype: this.#allDates ? 'Date' : this.#allDatetimes ? datetime() : 'String' };
    return { dtype: blob ? 'Binary' : this.#declared };
  }
}

export function cursorOver(
  columns: NonNullable<Answer['columns']>,
  fetch: (count: number) => Promise<Cell[][]>,
  { file, sql, options: { encoding = 'utf-8' } }: { file: string; sql: string; options: ReadOptions },
): Cursor {
  const lossy = encoding === 'utf8-lossy';
  const decoder = textDecoder(lossy ? 'utf-8' : encoding, lossy);
  const unlikePython = new Set<string>();
  function decode(latin1: string, column: string): string {
    unlikePython.add('some of its text is not UTF-8');
    try {
      return decoder.decode(Buffer.from(latin1, 'latin1'));
    } catch {
      const reason = `column “${column}” has text that is not valid ${decoder.encoding.toUpperCase()}`;
      const fixes = [{ label: 'Read such text as Windows-1252', options: { encoding: 'windows-1252' } }];
      throw new ProblemError({ kind: 'unreadable-file', file, reason, fixes });
    }
  }
  const names = uniqueNames(columns.map(({ name }) => name));
  // SQLite has numbered the repeats of a name, which it does only inside brackets.
  if (names.some((name, at) => name !== columns[at]?.name || /:\d+$/.test(name)))
    unlikePython.add('its columns’ names are blank or repeated');
  const tallies = columns.map(({ type }, at) => new ColumnTally(names[at] ?? '', type ?? '', decode));
  return {
    next: async (count) =>
      (await fetch(count)).map((row) => row.map((value, at) => value && (tallies[at] as ColumnTally).cell(value))),
    findings() {
      const found = tallies.map((tally) => ({ name: tally.name, ...tally.finding() }));
      const notices = found.flatMap(({ name, holds }): Problem[] =>
        holds ? [{ kind: 'database-text', name, column: name, holds }] : [],
      );
      const unlike = [...unlikePython, ...(notices.length > 0 ? ['a column holds values of different types'] : [])];
      const fields = found.map(({ name, dtype }) => ({ name, dtype }));
      return { fields, notices, sql, unlikePython: unlike.length > 0 ? unlike : undefined };
    },
  };
}
