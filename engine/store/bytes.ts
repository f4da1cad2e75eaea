import { open, type FileHandle } from 'node:fs/promises';
import { basename } from 'node:path';
import { ProblemError } from '../model/problem.ts';

export interface NamedFile {
  path: string;
  /** The name to use in messages. */
  name: string;
}

/** A file as the readers see it. They ask for each range that they need, so a caller can count what is read. */
export interface Bytes {
  /** The name to use in messages. */
  name: string;
  size: number;
  /** Where it is a whole file on this machine. */
  path?: string;
  /** Gives fewer bytes than asked for only at the end of the file. */
  read(position: number, length: number): Promise<Buffer>;
  close(): Promise<void>;
}

export const OPEN_ELSEWHERE = 'it is open in Excel or another program; close it there and try again';

const REASONS: Record<string, string> = {
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EBUSY: OPEN_ELSEWHERE,
  EISDIR: 'it is a folder',
  ELOOP: 'its link leads in a circle',
  ENAMETOOLONG: 'its name is too long',
  EIO: 'the disk reported an error',
  ENOSPC: 'the disk is full',
  EROFS: 'the disk is read-only',
  EMFILE: 'too many files are open',
};

export const reasonFor = ({ code = '', message }: NodeJS.ErrnoException): string => REASONS[code] ?? message;

/** The system's error about a file, in a user's words. */
export function fileError(error: unknown, file: string): ProblemError {
  if (error instanceof ProblemError) return error;
  const { code } = error as NodeJS.ErrnoException;
  if (code === 'ENOENT' || code === 'ENOTDIR') return new ProblemError({ kind: 'missing-file', file });
  return new ProblemError({ kind: 'unreadable-file', file, reason: reasonFor(error as NodeJS.ErrnoException) });
}

export function bytesOfText(text: string, name: string): Bytes {
  const all = Buffer.from(text);
  const read = async (position: number, length: number) => Buffer.from(all.subarray(position, position + length));
  return { name, size: all.length, read, close: async () => {} };
}

/** Fills `into` from a place that the file is known to reach. */
export async function readInto(file: FileHandle, into: Buffer, position: number, name: string): Promise<void> {
  for (let filled = 0; filled < into.length;) {
    const { bytesRead } = await file
      .read(into, filled, into.length - filled, position + filled)
      .catch((error: unknown) => Promise.reject(fileError(error, name)));
    if (bytesRead === 0) throw new ProblemError({ kind: 'changed-file', file: name });
    filled += bytesRead;
  }
}

export async function openBytes(path: string, name = basename(path)): Promise<Bytes> {
  const fail = (error: unknown): never => {
    throw fileError(error, name);
  };
  const file = await open(path, 'r').catch(fail);
  const stats = await file.stat();
  if (stats.isDirectory()) {
    await file.close();
    fail({ code: 'EISDIR' });
  }
  const { size } = stats;

  async function read(position: number, length: number): Promise<Buffer> {
    const buffer = Buffer.allocUnsafe(Math.max(0, Math.min(length, size - position)));
    await readInto(file, buffer, position, name);
    return buffer;
  }

  return { name, path, size, read, close: () => file.close() };
}
