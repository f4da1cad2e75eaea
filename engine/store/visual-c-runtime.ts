// The Windows binaries of Polars and libsql import VCRUNTIME140.dll, which is no part of Windows or of Node.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { ProblemError } from '../model/problem.ts';

/** Explains a binary that did not load. Windows says only that some module could not be found. */
export function missingRuntime({ code }: { code?: string }): ProblemError | undefined {
  if (process.platform !== 'win32' || code !== 'ERR_DLOPEN_FAILED') return undefined;
  const isInstalled = existsSync(join(process.env.SystemRoot ?? '', 'System32/vcruntime140.dll'));
  return isInstalled ? undefined : new ProblemError({ kind: 'no-visual-c-runtime' });
}
