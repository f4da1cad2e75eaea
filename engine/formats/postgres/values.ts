// PostgreSQL's types as Polars'. A column with a value that its usual type cannot hold stays the server's text.
import type { Cell } from '../../model/column.ts';
import { datetime, decimal, kindOf, timeZoneOf, type DType } from '../../model/dtype.ts';
import type { Problem } from '../../model/problem.ts';
import { bracketed, quotedName, type Cursor } from '../database/database.ts';
import { excerpt } from '../types/advice.ts';
import { uniqueNames } from '../types/names.ts';

interface Described {
  name: string;
  dataTypeID: number;
  dataTypeModifier: number;
}

interface Mapping {
  dtype: DType;
  /** The values that `dtype` can hold. It excludes `infinity`, years before 1 or after 9999, and `24:00:00`. */
  fits?: RegExp;
  cell?(text: string): string;
}

const MOMENT = /^\d{4}-[^B]*$/;
const NUMERIC = 1700;
const MOST_DIGITS = 38;

/** By the numbers that `pg_type` fixes. */
const TYPES: Record<number, Mapping> = {
  16: { dtype: 'Boolean', cell: (text) => (text === 't' ? '1' : '0') },
  17: { dtype: 'Binary', cell: (text) => Buffer.from(text.slice(2), 'hex').toString('base64') },
  20: { dtype: 'Int64' },
  21: { dtype: 'Int16' },
  23: { dtype: 'Int32' },
  25: { dtype: 'String' },
  700: { dtype: 'Float32' },
  701: { dtype: 'Float64' },
  1043: { dtype: 'String' },
  1082: { dtype: 'Date', fits: MOMENT },
  1083: { dtype: 'Time', fits: /^(?!24)/ },
  1114: { dtype: datetime(), fits: MOMENT },
  1184: { dtype: datetime('us', 'UTC'), fits: MOMENT },
};
/** Arrays and ranges of times with a zone, whose text depends on the session's. */
const IN_SESSION_ZONE = [1184, 1185, 3910, 3911, 4534];

class ColumnTally {
  readonly #mapping: Mapping | undefined;
  #misfit: string | undefined;
  #whole = 1;
  #scale = 0;
  /** The decimal type, if a numeric column states a precision and scale that a decimal can have. */
  readonly #digits: DType | undefined;

  constructor(
    readonly name: string,
    readonly type: Described,
  ) {
    this.#mapping = TYPES[type.dataTypeID];
    const [precision, scale] = [(type.dataTypeModifier - 4) >> 16, (type.dataTypeModifier - 4) & 0xffff];
    const isStated = precision > 0 && precision <= MOST_DIGITS && scale <= precision;
    this.#digits = isStated ? decimal(precision, scale) : undefined;
  }

  #seeNumeric(text: string): void {
    if (/[NI]/.test(text)) this.#misfit = `“${text}”`;
    if (this.#digits || this.#misfit) return;
    const point = text.indexOf('.');
    this.#whole = Math.max(this.#whole, (point < 0 ? text.length : point) - Number(text.startsWith('-')));
    this.#scale = Math.max(this.#scale, point < 0 ? 0 : text.length - point - 1);
    if (this.#whole + this.#scale > MOST_DIGITS) this.#misfit = `numbers that need more than ${MOST_DIGITS} digits`;
  }

  cell(text: string): string {
    if (this.type.dataTypeID === NUMERIC) this.#seeNumeric(text);
    else if (this.#mapping?.fits?.test(text) === false) this.#misfit ??= `“${excerpt(text)}”`;
    return this.#mapping?.cell?.(text) ?? text;
  }

  finding(): { dtype: DType; holds?: string } {
    if (this.#misfit) return { dtype: 'String', holds: this.#misfit };
    if (this.type.dataTypeID === NUMERIC) return { dtype: this.#digits ?? decimal(MOST_DIGITS, this.#scale) };
    return { dtype: this.#mapping?.dtype ?? 'String' };
  }

  /** Python's driver rounds numerics, fails on far timestamps and lacks many types, so it is given their text. */
  get forPython(): string {
    const name = quotedName(this.name);
    const { dtype } = this.finding();
    if (kindOf(dtype) === 'datetime')
      return `to_char(${timeZoneOf(dtype) ? `timezone('0'::interval, ${name})` : name}, 'YYYY-MM-DD HH24:MI:SS.US') AS ${name}`;
    if (this.#mapping && !this.#misfit) return name;
    if (this.type.dataTypeID === NUMERIC) return `${name}::text`;
    // A cast to text would trim padding, and add to an address.
    return `CASE num_nulls(${name}) WHEN 0 THEN concat(${name}) END AS ${name}`;
  }
}

export function cursorOver(columns: Described[], fetch: (count: number) => Promise<Cell[][]>, sql: string): Cursor {
  const names = uniqueNames(columns.map(({ name }) => name));
  const tallies = columns.map((column, at) => new ColumnTally(names[at] ?? '', column));
  return {
    next: async (count) =>
      (await fetch(count)).map((row) => row.map((text, at) => text && (tallies[at] as ColumnTally).cell(text))),
    findings() {
      const found = tallies.map((tally) => ({ name: tally.name, id: tally.type.dataTypeID, ...tally.finding() }));
      const choice = tallies.map(({ forPython }) => forPython).join(', ');
      const isPlain = tallies.every(({ name, forPython }) => forPython === quotedName(name));
      const unlike = [
        found.some(({ id, dtype }) => dtype === 'String' && IN_SESSION_ZONE.includes(id)) &&
          'the text of a column depends on the session’s time zone',
        names.some((name, at) => name !== columns[at]?.name) && 'its columns’ names are repeated',
      ].filter((reason) => reason !== false);
      return {
        fields: found.map(({ name, dtype }) => ({ name, dtype })),
        notices: found.flatMap(({ name, holds }): Problem[] =>
          holds ? [{ kind: 'database-text', name, column: name, holds }] : [],
        ),
        sql: isPlain ? sql : `SELECT ${choice} FROM ${bracketed(sql)} AS t`,
        unlikePython: unlike.length > 0 ? unlike : undefined,
      };
    },
  };
}
