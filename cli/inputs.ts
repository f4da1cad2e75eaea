import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { addAbortSignal } from 'node:stream';
import { ProblemError } from '../engine/model/problem.ts';
import type { Source } from '../engine/model/recipe.ts';
import type { Book } from '../engine/formats/book.ts';
import { inspectSource } from '../engine/formats/open.ts';
import { UsageError } from './flags.ts';
import { interruptibly } from './interrupt.ts';
import { sourceAt } from './storage.ts';

export const isStandardInput = (file: string): boolean => file === '-' || file === '/dev/stdin';

export async function isStream(file: string): Promise<boolean> {
  const stats = await stat(file).catch(() => undefined);
  return file === '-' || stats?.isFIFO() === true || stats?.isSocket() === true;
}

/** Readers go back and forth in a file, so standard input and pipes are saved first, and removed afterwards. */
export async function withInputs<T>(files: string[], use: (paths: string[]) => Promise<T>): Promise<T> {
  if (files.length === 0) throw new UsageError('Name a file to read, or - for standard input.');
  const copies: { remove(): void }[] = [];
  try {
    const paths: string[] = [];
    for (const file of files) {
      if (!(await isStream(file))) {
        paths.push(await sourceAt(file));
        continue;
      }
      const { saveStream } = await import('../engine/store/saved-stream.ts');
      const stream = isStandardInput(file) ? process.stdin : createReadStream(file);
      const name = stream === process.stdin ? undefined : basename(file);
      const copy = await interruptibly((signal) => saveStream(addAbortSignal(signal, stream), name));
      copies.push(copy);
      paths.push(copy.path);
    }
    return await use(paths);
  } finally {
    for (const copy of copies) copy.remove();
  }
}

export const notForRaw = (): ProblemError =>
  new ProblemError({ kind: 'bad-option', option: '--raw', reason: 'applies to a single text file or workbook only' });

/** For `--raw`, which only our own readers can serve. */
export const withBook = <T>(source: Source, use: (book: Book) => Promise<T>): Promise<T> =>
  inspectSource(source, ({ book }) => {
    if (book) return use(book);
    throw notForRaw();
  });
