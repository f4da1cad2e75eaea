import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const LIBSQL = createRequire(import.meta.url).resolve('libsql');

/** In a process of its own, which ends as it would after a crash where `leavesLog` is set. */
export function writeDatabase(path: string, sql: string, { leavesLog = false } = {}): string {
  const end = leavesLog ? 'process.reallyExit()' : 'db.close()';
  const code = `const db = new (require(process.argv[1]))(process.argv[2]); db.exec(process.argv[3]); ${end}`;
  execFileSync(process.execPath, ['-e', code, LIBSQL, path, sql], { env: {} });
  if (leavesLog) writeFileSync(`${path}-shm`, '');
  return path;
}
