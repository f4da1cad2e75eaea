// Loads scanner.as, and lays out its memory: a rule for each column, the picked cells, and two windows on the file.
import type { Routine } from '../../read/types/candidate.ts';
import binary from './scanner.as';

const KINDS = { all: 0, none: 1, integers: 2, decimals: 3, booleans: 4, layout: 5 };
/** Kind; mark or length; the places of century, month, day and hour; then at 16 and 48 each byte's least and most. */
const RULE_BYTES = 80;
const LONGEST_LAYOUT = 32;
/** Column, start, end and line. */
const PICK_BYTES = 16;
/** The scanner reads whole vectors, past the end of what it is given. */
const SLACK = 128;
const PAGE = 2 ** 16;
const NO_QUOTE = 256;

type Found = 'rows' | 'lines' | 'picked';

type Exports = Record<Found, { value: number }> & {
  configure(separator: number, quote: number, width: number, rulesAt: number, picksAt: number): void;
  scan(start: number, end: number): number;
};

export interface Scanner {
  memory: Buffer;
  /** Where to read into. Before each there is as much room again, for the unfinished row of the other. */
  windows: [number, number];
  /** The end of the last complete row, or -1 if the bytes are irregular. */
  scan(start: number, end: number): number;
  /** A count from the last scan. */
  found(what: Found): number;
  /** The cells of the last scan that are not routine, and its short or empty rows. Their lines count from 0. */
  eachPick(
    visitCell: (column: number, cell: string, line: number) => void,
    visitRow: (cells: number, empty: boolean, line: number) => void,
  ): void;
  setRoutine(column: number, routine: Routine): void;
}

function writeRule(rule: Buffer, routine: Routine): void {
  rule[0] = KINDS[routine.cells];
  if (routine.cells === 'decimals') rule[1] = routine.mark.charCodeAt(0);
  if (routine.cells !== 'layout') return;
  const { layout } = routine;
  if (layout.length > LONGEST_LAYOUT) return writeRule(rule, { cells: 'none' });
  rule.set([layout.length, ...['yy', 'mm', 'dd', 'hh'].map((field) => layout.indexOf(field))], 1);
  const most = layout.replaceAll('ss', '59').replace(/[#a-z]/g, '9');
  rule.write(
    layout.replace(/[#a-z]/g, '0').padEnd(LONGEST_LAYOUT, '\0') + most.padEnd(LONGEST_LAYOUT, '\xff'),
    16,
    'latin1',
  );
}

export async function loadScanner(
  { separator, quote }: { separator: string; quote: string | null },
  width: number,
  windowBytes: number,
): Promise<Scanner> {
  const picksAt = width * RULE_BYTES;
  // A scan sees two windows' worth at most, and picks no more than once a byte. Untouched pages cost nothing.
  const first = picksAt + (windowBytes * 2 + 1) * PICK_BYTES + windowBytes;
  const second = first + windowBytes * 2 + SLACK;
  const pages = new WebAssembly.Memory({ initial: Math.ceil((second + windowBytes + SLACK) / PAGE) });
  const exports = (await WebAssembly.instantiate(binary, { env: { memory: pages } })).instance.exports as Exports;
  exports.configure(separator.charCodeAt(0), quote?.charCodeAt(0) ?? NO_QUOTE, width, 0, picksAt);
  const memory = Buffer.from(pages.buffer);
  const picks = new Int32Array(pages.buffer, picksAt);

  return {
    memory,
    windows: [first, second],
    scan: exports.scan,
    found: (what) => exports[what].value,
    setRoutine: (column, routine) => writeRule(memory.subarray(column * RULE_BYTES), routine),
    eachPick(visitCell, visitRow) {
      for (let at = 0, end = exports.picked.value * 4; at < end; at += 4) {
        const column = picks[at] as number;
        const line = picks[at + 3] as number;
        if (column < 0) visitRow(picks[at + 1] as number, picks[at + 2] === 1, line);
        else {
          const text = memory.toString('utf8', picks[at + 1], picks[at + 2]);
          visitCell(
            column,
            text[0] === quote
              ? text
                  .slice(1, -1)
                  .split(quote + quote)
                  .join(quote)
              : text,
            line,
          );
        }
      }
    },
  };
}
