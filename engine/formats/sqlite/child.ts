// The process in which libsql runs. Its calls block, cannot be stopped, and abort on some damaged files.
import type Libsql from 'libsql';

export type Ask = { sql: string } | { rows: number };

export interface Answer {
  columns?: { name: string; type: string | null }[];
  /** Each value is a letter for its type, then the value as text. See `values.ts`. */
  rows?: (string | null)[][];
  error?: { code?: string; message: string };
}

/** It is run from its source text, so it can use nothing from outside itself. */
export function child(load: NodeJS.Require, library: string, uri: string): void {
  const [{ isUtf8 }, { Worker }] = [load('node:buffer'), load('node:worker_threads')];
  // The parent holds the other end of this pipe. A thread watches it, since a query may never return.
  const watch = `new (require('node:net').Socket)({ fd: 0 }).on('close', () => process.kill(process.pid, 'SIGKILL')).resume()`;
  new Worker(watch, { eval: true, execArgv: [] });

  let database: Libsql.Database | undefined;
  let rows: Iterator<unknown> | undefined;
  let encoding = 'UTF-8';

  // Text arrives as bytes, and a blob as hex.
  function marked(value: unknown): string | null {
    if (value === null) return null;
    if (typeof value === 'bigint') return `i${value}`;
    if (typeof value === 'number') return `r${value}`;
    if (typeof value === 'string') return `b${Buffer.from(value, 'hex').toString('base64')}`;
    const bytes = Buffer.isBuffer(value) ? value : Buffer.from(value as ArrayBuffer);
    if (encoding === 'UTF-8') return isUtf8(bytes) ? `t${bytes.toString()}` : `x${bytes.toString('latin1')}`;
    return `t${(encoding === 'UTF-16be' ? bytes.swap16() : bytes).toString('utf16le')}`;
  }

  function answer(ask: Ask): Answer {
    if (!database) {
      database = new (load(library) as typeof Libsql)(uri, { timeout: 2000 });
      database.exec('PRAGMA cell_size_check = ON');
      [encoding = ''] = database.prepare('PRAGMA encoding').raw().get() as string[];
    }
    if ('rows' in ask) {
      const found = [];
      while (rows && found.length < ask.rows) {
        const { done, value } = rows.next();
        if (done) rows = undefined;
        else found.push((value as unknown[]).map(marked));
      }
      return { rows: found };
    }
    const columns = database.prepare(`SELECT * FROM ${ask.sql}`).columns();
    const names = columns.map((_, at) => `c${at}`);
    // libsql cuts text at a NUL, and aborts on text that is not UTF-8. The offset has each value worked out once.
    const values = names.map(
      (name) =>
        `CASE typeof(${name}) WHEN 'text' THEN CAST(${name} AS BLOB) WHEN 'blob' THEN hex(${name}) ELSE ${name} END`,
    );
    const all = `WITH "rows to read"(${names}) AS (SELECT * FROM ${ask.sql} LIMIT -1 OFFSET 0)`;
    rows = database.prepare(`${all} SELECT ${values} FROM "rows to read"`).raw().safeIntegers().iterate();
    return { columns };
  }

  process.on('message', (ask: Ask) => {
    try {
      process.send?.(answer(ask));
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      process.send?.({ error: { code, message } });
    }
  });
}
