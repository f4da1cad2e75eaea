// Where rows go out whole, copying each line is far cheaper than cutting it into cells and joining them again.
import { open } from 'node:fs/promises';
import { fileError } from '../store/bytes.ts';
import { cached } from '../store/cache.ts';
import type { RowIndex } from '../formats/csv/prepare/rows.ts';
import { loadModule } from '../store/assembly.ts';
import binary from './whole-lines.as';

interface Exports {
  configure(separator: number, quote: number, columns: number): void;
  scan(length: number): number;
  lines: { value: number };
}

const WINDOW = 2 ** 20;
const LF = 10;

async function check({ path, name, dialect, readings, marks }: RowIndex): Promise<boolean> {
  const { exports: scanner, memory } = await loadModule<Exports>(binary, WINDOW);
  scanner.configure(dialect.separator.charCodeAt(0), dialect.quote?.charCodeAt(0) ?? 0, readings.length);
  const file = await open(path).catch((error: unknown) => Promise.reject(fileError(error, name)));
  try {
    // The index counts one byte for the end of the last row, whatever the file has there.
    const end = (marks.offsets.at(-1) ?? 0) - 1;
    for (let at = marks.offsets[0] ?? 0; at < end; at += WINDOW) {
      const { bytesRead } = await file.read(memory, 0, Math.min(WINDOW, end - at), at);
      if (!scanner.scan(bytesRead)) return false;
    }
    memory[0] = LF;
    return scanner.scan(1) !== 0 && scanner.lines.value === marks.rows.at(-1);
  } finally {
    await file.close();
  }
}

/** Whether each line of an indexed file is, byte for byte, what Polars would write for the text of its cells. */
export async function hasWholeLines(index: RowIndex): Promise<boolean> {
  const { dialect, marks, readings } = index;
  const what = ['whole lines', dialect, readings.length, marks.offsets[0], marks.offsets.at(-1)];
  return (await cached(index, what, () => check(index))).note;
}
