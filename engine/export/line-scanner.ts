// Follows the rows and cells of a text export in its bytes as they go out, so that no second pass is needed.
import { loadModule } from '../store/assembly.ts';
import type { Dialect } from './dialect.ts';
import binary from './line-scanner.as';

/** A cell whose first character could start a formula. Its whole text decides whether it is one. */
export interface Suspect {
  /** Where its text starts, after any quote. */
  at: number;
  isQuoted: boolean;
  /** Valid only if the scanner was opened for `all` suspects. */
  column: number;
  isInFirstLine: boolean;
}

export interface LineScanner {
  /** Takes the next bytes, which may end anywhere. */
  feed(chunk: Buffer): Suspect[];
  /** The complete rows so far. While the header is not complete, it is -1. */
  rows(): number;
}

interface Exports {
  setDialect(separator: number, quote: number, lineEnd: number, quotes: boolean, bare: boolean): void;
  watch(all: boolean): void;
  scan(to: number, into: number): number;
  lineEnds: { value: number };
}

const WINDOW = 2 ** 17;
/** A suspect takes 16 bytes of the list, and may take as little as one of the text. */
const LIST_BYTES = WINDOW * 16;

/** Without a dialect, the bytes are NDJSON. They are UTF-8, with no byte order mark. */
export async function openScanner(dialect: Dialect | undefined, suspects?: 'likely' | 'all'): Promise<LineScanner> {
  const { exports: scanner, memory } = await loadModule<Exports>(binary, WINDOW + LIST_BYTES);
  const list = new Uint32Array(memory.buffer, WINDOW);
  const terminator = Buffer.from(dialect?.line_terminator ?? '\n');
  const last = terminator.at(-1) ?? 0;
  const perLine = terminator.filter((byte) => byte === last).length;
  const [separator = 0, quote = 0] = Buffer.from(dialect ? dialect.separator + dialect.quote_char : '');
  const own = dialect?.ownQuoting;
  const quotes = own ? own !== 'none' : !!dialect && dialect.quote_style !== 'never';
  scanner.setDialect(separator, quote, last, quotes, own === 'bare');
  if (suspects) scanner.watch(suspects === 'all');

  return {
    feed(chunk) {
      const found: Suspect[] = [];
      for (let from = 0; from < chunk.length; from += WINDOW) {
        const count = scanner.scan(chunk.copy(memory, 0, from, from + WINDOW), WINDOW);
        for (let entry = 0; entry < count * 4; entry += 4) {
          const [at, column] = [from + (list[entry] as number), list[entry + 2] as number];
          found.push({ at, isQuoted: list[entry + 1] === 1, column, isInFirstLine: list[entry + 3] === 1 });
        }
      }
      return found;
    },
    rows: () => Math.floor(scanner.lineEnds.value / perLine) - (dialect?.include_header ? 1 : 0),
  };
}
