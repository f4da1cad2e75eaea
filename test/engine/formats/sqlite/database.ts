import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const LIBSQL = createRequire(import.meta.url).resolve('libsql');

/** Writes a database in a child process. With `leavesLog` that exits as in a crash, and leaves its write-ahead log. */
export function writeDatabase(path: string, sql: string, { leavesLog = false } = {}): string {
  const end = leavesLog ? 'process.reallyExit()' : 'db.close()';
  const code = `const db = new (require(process.argv[1]))(process.argv[2]); db.exec(process.argv[3]); ${end}`;
  execFileSync(process.execPath, ['-e', code, LIBSQL, path, sql], { env: {} });
  if (leavesLog) writeFileSync(`${path}-shm`, '');
  return path;
}
