// The paths that a script names. Each goes through `cx.path`, which refuses it in a recipe's step.
import { homedir } from 'node:os';
import { resolve } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import { isUrl } from '../../../store/remote/address.ts';
import type { Context } from '../../context.ts';
import { raised, unsupported } from '../../faults.ts';
import { repr } from '../../repr.ts';

export const withHome = (name: string): string => name.replace(/^~(?=$|[/\\])/, homedir);

/** The path as it was written wherever that leads to the same place, since Polars shows it and looks in it for patterns. */
export function localPath(name: string, cx: Context): string {
  const written = withHome(name);
  const path = cx.path(written);
  return resolve(written) === path && !written.includes(':') ? written : path;
}

const EXCEPTIONS: Record<string, string> = {
  ENOENT: 'FileNotFoundError',
  EEXIST: 'FileExistsError',
  EACCES: 'PermissionError',
  EPERM: 'PermissionError',
};

/** Calls `work` with a name's absolute path, and turns a system error into Python's exception for it. */
export async function atPath<T>(name: string, cx: Context, work: (path: string) => Promise<T>): Promise<T> {
  const path = cx.path(name);
  if (isUrl(path)) throw unsupported('A URL here', 'Give the URL itself to a reader or a writer.');
  if (path.includes('\0')) throw raised('ValueError', 'A path cannot hold a null character.');
  try {
    return await work(path);
  } catch (error) {
    const [code, reason] = getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0) ?? [];
    throw code ? raised(EXCEPTIONS[code] ?? 'OSError', `${reason}: ${repr(name)}`) : error;
  }
}
