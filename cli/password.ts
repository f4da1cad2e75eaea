// The password of an encrypted workbook: from a flag, the environment or a prompt.
import { isatty } from 'node:tty';
import { harmless } from '../engine/model/harmless.ts';
import { ProblemError } from '../engine/model/problem.ts';
import { keyHolder } from '../engine/store/locks/source.ts';
import type { Flags } from './flags.ts';

const TRIES = 3;
const INTERRUPTED = 130;

export const PASSWORD_FLAGS: Flags<unknown> = {
  password: {
    value: 'TEXT',
    help: "An encrypted workbook's password; also SKIMSHEET_PASSWORD, or a prompt",
    set: (_target: unknown, text: string) => void (keyHolder.given = text),
  },
};

export const HOW_TO_GIVE_IT = 'Give it with --password or SKIMSHEET_PASSWORD, or run this in a terminal to be asked.';
export const HOW_TO_SIGN_IN = 'Give it in the URL, in PGPASSWORD or in ~/.pgpass.';

/** With no output, the line editor echoes nothing. */
async function* prompts(file: string): AsyncGenerator<string> {
  const { createInterface } = await import('node:readline');
  const editor = createInterface({ input: process.stdin, terminal: true, historySize: 0 });
  const lines = editor[Symbol.asyncIterator]();
  try {
    for (let tries = 0; tries < TRIES; tries++) {
      process.stderr.write(`\r\x1b[K${tries > 0 ? 'That is not it. ' : ''}Password for “${harmless(file)}”: `);
      const line = await lines.next();
      process.stderr.write('\n');
      if (!line.done) yield line.value;
      else {
        process.exitCode = INTERRUPTED;
        throw new ProblemError({ kind: 'cancelled' });
      }
    }
  } finally {
    editor.close();
  }
}

export function takePasswords(): void {
  keyHolder.given = process.env.SKIMSHEET_PASSWORD || undefined;
  if (isatty(0) && isatty(2)) keyHolder.ask = prompts;
}
