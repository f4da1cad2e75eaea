// What is read from a file that changes meanwhile is a mix of two files. This notices, and says what happened.
import { statSync } from 'node:fs';
import { basename, sep } from 'node:path';
import { ProblemError, problemOf } from '../model/problem.ts';
import type { FileChange } from '../model/problems/file.ts';
import { entriesFolder, scratchesFolder } from './cache-folder.ts';

/** A file at one moment, as plain data. */
export interface FileState {
  path: string;
  /** The name to use in messages. */
  name: string;
  inode: string;
  size: number;
  modified: string;
  /**
   * The change time. It also moves when an edit restores the time of modification, and when only the permissions or
   * tags change.
   */
  touched: string;
}

export function stateOf(path: string, name: string): FileState | undefined {
  try {
    const stats = statSync(path, { bigint: true });
    if (!stats.isFile()) return undefined;
    const { ino, size, mtimeNs, ctimeNs } = stats;
    return { path, name, inode: String(ino), size: Number(size), modified: String(mtimeNs), touched: String(ctimeNs) };
  } catch {
    return undefined;
  }
}

/** Leaves out what is no regular file, and the cache's own files, which nothing rewrites. */
export function statesOf(files: readonly (string | { path: string; name: string })[]): FileState[] {
  const own = [entriesFolder() + sep, scratchesFolder() + sep];
  return files.flatMap((file) => {
    const { path, name } = typeof file === 'string' ? { path: file, name: basename(file) } : file;
    return (!own.some((folder) => path.startsWith(folder)) && stateOf(path, name)) || [];
  });
}

function changeOf(then: FileState, now: FileState | undefined): FileChange | undefined {
  if (!now) return 'removed';
  if (now.inode !== then.inode) return 'replaced';
  if (now.size !== then.size) return now.size < then.size ? 'cut' : 'grown';
  return now.modified !== then.modified || now.touched !== then.touched ? 'rewritten' : undefined;
}

/** Whether a file still has the contents that it had. */
export const isAsItWas = (then: FileState, now: FileState | undefined): boolean =>
  !changeOf(then, now && { ...now, touched: then.touched });

export class FileWatch {
  readonly #files = new Map<string, FileState>();

  constructor(files: readonly FileState[] = []) {
    this.add(files);
  }

  /** Adds files to watch. Earlier changes of only their permissions or tags are ignored. */
  add(files: readonly FileState[]): void {
    for (const file of files) {
      if (this.#files.has(file.path)) continue;
      this.#files.set(file.path, { ...file, touched: stateOf(file.path, file.name)?.touched ?? file.touched });
    }
  }

  get files(): FileState[] {
    return [...this.#files.values()];
  }

  readonly check = (): void => {
    for (const then of this.#files.values()) {
      const change = changeOf(then, stateOf(then.path, then.name));
      if (change) throw new ProblemError({ kind: 'changed-file', file: then.name, change });
    }
  };

  /** Throws the error, unless a file has changed, which explains any failure. Polars dies on a file that is cut under it. */
  readonly explain = (error: unknown): never => {
    if (problemOf(error).kind !== 'cancelled') this.check();
    throw error;
  };

  /** Waits for work that reads the files, and fails if one has changed by its end. */
  async during<T>(work: Promise<T>): Promise<T> {
    const result = await work.catch(this.explain);
    this.check();
    return result;
  }
}
