// The interface that SQLite and PostgreSQL implement. The rest of this folder turns it into heads and tables.
import type { Cell } from '../../model/column.ts';
import type { Field } from '../../model/dtype.ts';
import type { SheetInfo } from '../../model/head.ts';
import { ProblemError, type Problem } from '../../model/problem.ts';
import type { ReadOptions } from '../../model/read-options.ts';
import { QUERY_SHEET } from '../../model/typed-url.ts';

/** A table or a view, or the user's query. */
export interface Relation extends SheetInfo {
  /** The statement that gives its rows. */
  sql: string;
  /** Its rows change only with the file, so they may be cached. */
  isStored?: boolean;
}

/** The types that hold every value so far. */
export interface Findings {
  fields: Field[];
  notices: Problem[];
  /** The statement by which Python gets these rows. */
  sql: string;
  unlikePython?: string[];
}

export interface Cursor {
  /** Up to `count` rows, or none after the last. Booleans are 1 and 0, and bytes are base64. */
  next(count: number): Promise<Cell[][]>;
  findings(): Findings;
}

export interface Database {
  relations(): Promise<Relation[]>;
  /** Opens a cursor, and ends the previous one. */
  select(relation: Relation, options: ReadOptions): Promise<Cursor>;
}

export interface Connector {
  /** The name to use in messages. */
  name: string;
  /** Lends a connection to `use`. When `signal` aborts, the connection ends, and whatever waits for it fails. */
  connect<T>(use: (database: Database) => Promise<T>, signal?: AbortSignal): Promise<T>;
}

export const quotedName = (name: string): string => `"${name.replaceAll('"', '""')}"`;

/** A query that can stand inside brackets, even where it ends in a comment. */
export const bracketed = (sql: string): string => `(${sql}${sql.includes('--') ? '\n' : ''})`;

/** The tables and views, or just the user's query if there is one. */
export async function relationsOf(database: Database, file: string, { query }: ReadOptions): Promise<Relation[]> {
  if (query !== undefined)
    return [{ name: QUERY_SHEET, hidden: false, sql: query.trim().replace(/;[\s;]*(--[^\n'"]*)?$/, '') }];
  const relations = await database.relations();
  if (relations.length === 0) throw new ProblemError({ kind: 'no-tables', file });
  return relations;
}

/** The number of rows to fetch next: about 2 MiB, judged by the last batch. */
export function nextBatchSize(rows: Cell[][]): number {
  const size = rows.reduce((sum, row) => row.reduce((more, cell) => more + (cell?.length ?? 0) + 16, sum), 1);
  return Math.max(1, Math.min(rows.length * 8, Math.floor((rows.length * 2 ** 21) / size)));
}
