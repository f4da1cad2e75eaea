import { columnOf, type Cell } from '../../model/column.ts';
import { digitsOf, kindOf, timeZoneOf, type DType } from '../../model/dtype.ts';
import type { Head } from '../../model/head.ts';
import { problemOf } from '../../model/problem.ts';
import type { ReadOptions } from '../../model/read-options.ts';
import { firstShown, withoutRaw, type Book } from '../book.ts';
import { setsTypes } from '../options.ts';
import { renamedFields } from '../shaping.ts';
import { floatText } from '../types/number-text.ts';
import { relationsOf, type Connector, type Database, type Relation } from './database.ts';

/** A view may take hours over its first row. Then a job reads it, which shows progress and can be cancelled. */
const PATIENCE_MS = 3000;

const withFraction = (clock: string): string =>
  clock.replace(/\.(\d*?)0*$/, (_all, digits: string) => digits && `.${digits.padEnd(digits.length > 3 ? 6 : 3, '0')}`);

/** A cell as Polars will spell the same value. */
function spelt(cell: Cell, dtype: DType): Cell {
  if (cell === null) return null;
  if (dtype === 'Boolean') return String(cell === '1');
  if (dtype === 'Float32' || dtype === 'Float64') return floatText(Number(cell.replace(/inf$/, 'Infinity')), dtype);
  if (dtype === 'Time') return withFraction(cell);
  if (kindOf(dtype) === 'datetime')
    return withFraction(cell.replace('T', ' ').replace(/\+00$/, '')) + (timeZoneOf(dtype) ? '+00:00' : '');
  const [scale = 0, [whole, fraction = '']] = [digitsOf(dtype)?.scale, cell.split('.', 2)];
  return scale > 0 ? `${whole}.${fraction.padEnd(scale, '0')}` : cell;
}

const BLANK: Head = { columns: [], rows: [], complete: true, notices: [], detected: {}, skipped: [] };

async function headOf(database: Database, relation: Relation, count: number, options: ReadOptions): Promise<Head> {
  const cursor = await database.select(relation, options);
  // One row more tells whether the head is all there is.
  const wanted = Math.min(count + 1, options.n_rows ?? Infinity);
  const rows = wanted > 0 ? await cursor.next(wanted) : [];
  const { fields, notices } = cursor.findings();
  return {
    ...BLANK,
    columns: renamedFields(fields, options.new_columns).map(columnOf),
    rows: rows.slice(0, count).map((row) => fields.map(({ dtype }, at) => spelt(row[at] ?? null, dtype))),
    complete: rows.length <= count,
    notices,
    detected: options,
  };
}

export async function openDatabaseBook({ name, connect }: Connector, given: ReadOptions): Promise<Book> {
  const relations = await connect((database) => relationsOf(database, name, given));

  /** Adds to `heads` until all are there, or until one takes too long. */
  async function readSome(heads: (Head | undefined)[], sheets: number[], rows: number, options: ReadOptions) {
    const slow = new AbortController();
    const readEach = async (database: Database) => {
      for (const at of sheets.slice(heads.length)) {
        const timer = setTimeout(() => slow.abort(), PATIENCE_MS);
        const head = headOf(database, relations[at] as Relation, rows, options).catch((error: unknown) => {
          const problem = problemOf(error);
          // One broken view does not hide the other tables.
          if (sheets.length > 1 && problem.kind === 'failed-query') return { ...BLANK, notices: [problem] };
          throw error;
        });
        heads.push(await head.finally(() => clearTimeout(timer)));
      }
    };
    await connect(readEach, slow.signal).catch((error: unknown) =>
      slow.signal.aborted ? heads.push(undefined) : Promise.reject(error),
    );
  }

  return {
    sheets: relations.map(({ name, hidden }) => ({ name, hidden })),
    active: firstShown(relations),
    async heads(sheets, rows, options) {
      const heads: (Head | undefined)[] = [];
      // Polars does the converting that these options ask for.
      if (setsTypes(options)) return sheets.map(() => undefined);
      while (heads.length < sheets.length) await readSome(heads, sheets, rows, options);
      return heads;
    },
    ...withoutRaw('does not apply to a database'),
  };
}
