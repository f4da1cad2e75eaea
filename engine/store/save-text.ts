import { open, rm } from 'node:fs/promises';
import { basename } from 'node:path';
import { ProblemError } from '../model/problem.ts';
import { reasonFor } from './bytes.ts';
import { renamePatiently } from './open-elsewhere.ts';

let drafts = 0;

/** Saves a small file whole or not at all. */
export async function saveText(path: string, text: string | Uint8Array, mode?: number): Promise<void> {
  const draft = `${path}.${process.pid}-${drafts++}.draft`;
  try {
    const file = await open(draft, 'wx', mode);
    try {
      await file.writeFile(text);
      await file.sync();
    } finally {
      await file.close();
    }
    await renamePatiently(draft, path);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => {});
    throw new ProblemError({
      kind: 'unsaved-file',
      file: basename(path),
      reason: reasonFor(error as NodeJS.ErrnoException),
    });
  }
}
