import { spawn } from 'node:child_process';
import { createRequire } from 'node:module';
import { ProblemError, problemOf, type Problem } from '../../model/problem.ts';
import type { NamedFile } from '../../store/bytes.ts';
import { missingRuntime } from '../../store/visual-c-runtime.ts';
import { bracketed, quotedName, type Connector, type Database, type Relation } from '../database/database.ts';
import { child, type Answer, type Ask } from './child.ts';
import { openingOf } from './read-only.ts';
import { cursorOver } from './values.ts';

/** The tables of full-text and other indexes are hidden. A virtual table has no page of its own. */
const RELATIONS = `(
  WITH owners(prefix) AS MATERIALIZED (SELECT name || '_' FROM sqlite_schema WHERE type = 'table' AND rootpage = 0)
  SELECT name, rootpage > 0, EXISTS (
    SELECT 1 FROM owners WHERE substr(own.name, 1, length(prefix)) = prefix AND substr(own.name, length(prefix) + 1) IN (
      'config', 'content', 'data', 'docsize', 'idx', 'node', 'parent', 'rowid', 'segdir', 'segments', 'stat'))
  FROM sqlite_schema AS own WHERE type IN ('table', 'view') AND substr(name, 1, 7) <> 'sqlite_' ORDER BY type, rowid)`;

function problemFor({ code = '', message }: NonNullable<Answer['error']>, file: string, sheet?: string): Problem {
  const unreadable = (reason: string): Problem => ({ kind: 'unreadable-file', file, reason });
  if (/^SQLITE_(BUSY|LOCKED)/.test(code)) return unreadable('another program has locked it');
  if (/^SQLITE_READONLY/.test(code))
    return unreadable('a program left a change to it unfinished; open it once in that program, or with sqlite3');
  if (/^SQLITE_(CORRUPT|NOTADB)/.test(code))
    return { kind: 'undecodable-file', file, format: 'SQLite', detail: message };
  if (code === 'MODULE_NOT_FOUND') return unreadable('the SQLite library is not installed for this system');
  const unloaded = missingRuntime({ code });
  if (unloaded) return problemOf(unloaded);
  return sheet === undefined ? unreadable(message) : { kind: 'failed-query', file, sheet, reason: message };
}

function libraryPath(): string {
  try {
    return createRequire(import.meta.url).resolve('libsql');
  } catch {
    return 'libsql';
  }
}

function startChild(uri: string, file: string) {
  const code = `(${child.toString()})(require, ...process.argv.slice(1))`;
  const running = spawn(process.execPath, ['-e', code, libraryPath(), uri], {
    env: { ...process.env, ELECTRON_RUN_AS_NODE: '1', NODE_OPTIONS: '', NODE_EXTRA_CA_CERTS: '' },
    stdio: ['pipe', 'ignore', process.env.SKIMSHEET_DEBUG ? 'inherit' : 'ignore', 'ipc'],
    windowsHide: true,
  });
  let waiting: ((answer: Answer) => void) | undefined;
  let last: Answer | undefined;
  const ended = new Promise<void>((done) => {
    const end = (error: Answer['error']) => {
      last ??= { error };
      waiting?.(last);
      done();
    };
    running.on('error', ({ message }) => end({ message }));
    running.on('exit', () => end({ code: 'SQLITE_CORRUPT', message: 'SQLite stopped while reading it' }));
  });
  running.on('message', (answer: Answer) => waiting?.(answer));

  /** Only one question may be waiting at a time. */
  async function ask(question: Ask, sheet?: string): Promise<Answer> {
    const answer =
      last ??
      (await new Promise<Answer>((done) => {
        waiting = done;
        running.send(question, () => {});
      }));
    if (answer.error) throw new ProblemError(problemFor(answer.error, file, sheet));
    return answer;
  }
  return { ask, stop: () => (running.kill('SIGKILL'), ended) };
}

function databaseBehind(ask: ReturnType<typeof startChild>['ask'], file: string): Database {
  return {
    async relations() {
      await ask({ sql: RELATIONS });
      const { rows = [] } = await ask({ rows: Number.MAX_SAFE_INTEGER });
      return rows.map(([marked, stored, hidden]): Relation => {
        const name = marked?.slice(1) ?? '';
        return { name, hidden: hidden === 'i1', sql: `SELECT * FROM ${quotedName(name)}`, isStored: stored === 'i1' };
      });
    },
    async select({ name, sql }, options) {
      const { columns = [] } = await ask({ sql: bracketed(sql) }, name);
      return cursorOver(columns, async (rows) => (await ask({ rows }, name)).rows ?? [], { file, sql, options });
    },
  };
}

export const sqliteAt = (file: NamedFile): Connector => ({
  name: file.name,
  async connect(use, signal) {
    const { uri, check } = await openingOf(file);
    signal?.throwIfAborted();
    const { ask, stop } = startChild(uri, file.name);
    signal?.addEventListener('abort', stop);
    try {
      return await use(databaseBehind(ask, file.name));
    } finally {
      signal?.removeEventListener('abort', stop);
      await stop();
      signal?.throwIfAborted();
      await check();
    }
  },
});
