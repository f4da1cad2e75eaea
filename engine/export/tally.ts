// Counts the rows of a text export and warns of formulas, from the bytes as they go out: no second pass is needed.
import { loadModule } from '../store/assembly.ts';
import type { Dialect } from './dialect.ts';
import type { Meter } from '../store/meter.ts';
import binary from './tally.as';

export interface LineCounter {
  feed(chunk: Buffer): void;
  /** Gives the row in which the bytes ended, where the header is row 0. */
  end(): number;
}

interface Exports {
  configure(separator: number, quote: number, lineEnd: number, quotes: boolean, watches: boolean): void;
  scan(to: number): number;
  lineEnds: { value: number };
  lineEndsBeforeFormula: { value: number };
  formulaIsQuoted: { value: number };
}

const BLOCK = 64;
const WINDOW = 2 ** 18;
const SHOWN_BYTES = 40;

/** The start of the cell at the start of `bytes`. */
function cellIn(bytes: Buffer, quoted: boolean, { separator, quote_char: quote }: Dialect): string {
  const text = new TextDecoder().decode(bytes.subarray(0, SHOWN_BYTES), { stream: true });
  const stops = quoted ? [quote] : [separator, '\r', '\n', '\0'];
  const end = Math.min(...stops.map((stop) => text.indexOf(stop)).filter((at) => at >= 0));
  const whole = end < Infinity && !(quoted && text[end + 1] === quote);
  return whole ? text.slice(0, end) : `${text.slice(0, end)}…`;
}

/** Without a dialect, the bytes are NDJSON. They are UTF-8, with no byte order mark. */
export async function openTally(dialect: Dialect | undefined, meter: Meter): Promise<LineCounter> {
  const { exports: scanner, memory: window } = await loadModule<Exports>(binary, WINDOW);
  const terminator = Buffer.from(dialect?.line_terminator ?? '\n');
  const last = terminator.at(-1) ?? 0;
  const [separator = 0, quote = 0] = Buffer.from(dialect ? dialect.separator + dialect.quote_char : '');
  scanner.configure(
    separator,
    quote,
    last,
    !!dialect && dialect.quote_style !== 'never',
    !!dialect && !dialect.escape_formulas,
  );

  const perLine = terminator.filter((byte) => byte === last).length;
  const rowAfter = (lineEnds: number) => Math.floor(lineEnds / perLine) + (dialect?.include_header ? 0 : 1);
  let [held, counted] = [0, 0];

  function scan(to: number): void {
    const at = scanner.scan(to);
    if (at >= 0 && dialect) {
      const cell = cellIn(window.subarray(at), scanner.formulaIsQuoted.value !== 0, dialect);
      meter.warn({ kind: 'formula-cells', cell, row: rowAfter(scanner.lineEndsBeforeFormula.value) });
    }
    window.copyWithin(0, to, held);
    held -= to;
    const rows = Math.max(0, rowAfter(scanner.lineEnds.value) - 1);
    meter.add({ rows: rows - counted });
    counted = rows;
  }

  return {
    feed(chunk) {
      for (let from = 0; from < chunk.length;) {
        const copied = chunk.copy(window, held, from, from + WINDOW - held);
        [from, held] = [from + copied, held + copied];
        // A block is held back, so that a cell near the end of a chunk can be read on.
        scan(Math.max(0, held - (held % BLOCK) - BLOCK));
      }
    },
    end() {
      window.fill(0, held, held + 2 * BLOCK);
      scan(held);
      return rowAfter(scanner.lineEnds.value);
    },
  };
}
