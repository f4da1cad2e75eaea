import { isPipeClosed } from '../engine/store/closed-pipe.ts';

/** The terminal's width, or in a pipe what `COLUMNS` says. */
export const terminalWidth = (): number | undefined =>
  (process.stdout.isTTY ? process.stdout.columns : Number(process.env.COLUMNS)) || undefined;

/** Writes to standard output, and waits until it has gone. */
export const print = (text: string | Uint8Array): Promise<void> =>
  new Promise((done) => process.stdout.write(text, () => done()));

/** A reader that has seen enough, like `head`, is no error. */
export function endQuietlyOnClosedPipe(): void {
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (isPipeClosed(error)) return;
    process.stderr.write(`error: Standard output cannot be written: ${error.message}.\n`);
    process.exitCode = 1;
  });
}
