// Most chunks of a spooled file are regular once decoded. Those go from the scanner to the spool, with no cell as a string.
import type { TextTable } from '../read/table.ts';
import type { Shortcut } from '../read/tokenizer.ts';
import { CHUNK_BYTES } from '../read/unpack.ts';
import type { SpoolWriter } from '../../spool/spool.ts';
import { scannedSeparator } from './extent.ts';
import { gapsToJudge, scannerFor, seePicks } from './picks.ts';
import type { Scanner } from './scanner.ts';

/** A chunk, and the unfinished row before it. */
const MOST_CHARACTERS = CHUNK_BYTES * 2;
const MOST_BYTES = MOST_CHARACTERS * 3;
/** Any chunk may be the last, so its last lines are left for the tokenizer, in case they are the footer. */
const LEFT_BYTES = 2 ** 12;
const BLANK_LINE = /(?:^|\n)\r?\n/;

/** Whether the text has something that the scanner would not notice, and that the tokenizer reads differently. */
function needsTokenizer(text: string, { text: { dialect }, layout }: TextTable): boolean {
  const comment = dialect.comment ?? (layout.comments ? '#' : null);
  if (comment !== null && (text.startsWith(comment) || text.includes(`\n${comment}`))) return true;
  if (dialect.escape !== null && text.includes(dialect.escape)) return true;
  return layout.names.length <= 1 && BLANK_LINE.test(text);
}

/** Makes each doubled quote single, in place, and gives the new end. */
function undouble(memory: Buffer, from: number, to: number, quote: number): number {
  let end = from;
  for (let at = from; at < to; at++) if ((memory[end++] = memory[at] as number) === quote) at++;
  return end;
}

function copyRows(scanner: Scanner, start: number, end: number, quote: number, writer: SpoolWriter): void {
  const { memory } = scanner;
  let rowLine: number | undefined;
  scanner.eachCell(start, end, (line, column, from, to) => {
    if (line !== (rowLine ?? line)) writer.endRow();
    rowLine = line;
    if (column < 0) return;
    if (memory[from] === quote) writer.putBytes(column, memory, from + 1, undouble(memory, from + 1, to - 1, quote));
    else writer.putBytes(column, memory, from, to);
  });
  writer.endRow();
}

export async function shortcutInto(writer: SpoolWriter, table: TextTable): Promise<Shortcut | undefined> {
  const { dialect } = table.text;
  const separator = scannedSeparator(dialect);
  // The scanner cannot null a cell that does not fit.
  if (!separator || table.options.ignore_errors) return undefined;
  const scanner = await scannerFor(table, separator, MOST_BYTES);
  const { memory } = scanner;
  const [start] = scanner.windows;
  return (text, line) => {
    if (text.length > MOST_CHARACTERS || needsTokenizer(text, table)) return undefined;
    const end = start + memory.write(text, start, MOST_BYTES);
    const done = scanner.scan(start, Math.max(start, end - LEFT_BYTES));
    if (done <= start || gapsToJudge(scanner, table).length > 0) return undefined;
    seePicks(scanner, table, line);
    copyRows(scanner, start, done, dialect.quote?.charCodeAt(0) ?? -1, writer);
    return { rest: memory.toString('utf8', done, end), lines: scanner.found('lines') };
  };
}
