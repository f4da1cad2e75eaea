// Counts the rows of a text export, and puts `'` before the cells that a spreadsheet would run.
import { excerpt } from '../formats/types/advice.ts';
import { LONGEST_FORMULA, startsLikeFormula, wouldRun } from '../model/formula-cells.ts';
import type { Meter } from '../store/meter.ts';
import type { Chunks } from '../store/stream-written.ts';
import type { Dialect } from './dialect.ts';
import { openScanner, type Suspect } from './line-scanner.ts';

export interface Tallied {
  dialect?: Dialect;
  /** For each column, whether it holds text. */
  texts?: boolean[];
}

const MARK = "'";
const MOST_BYTES = LONGEST_FORMULA * 3;

/** Gives where a suspect's text ends, or nothing if more bytes must come first. */
function endFinder({ separator, quote_char, line_terminator }: Dialect) {
  const [gap, quote] = [separator.charCodeAt(0), quote_char.charCodeAt(0)];
  const most = quote_char === MARK ? Infinity : MOST_BYTES;
  const lineEnd = Buffer.from(line_terminator);
  return (bytes: Buffer, { at, isQuoted }: Suspect): number | undefined => {
    for (let end = at; end < bytes.length; end++) {
      const byte = bytes[end];
      if (end - at >= most) return end;
      if (!isQuoted) {
        if (byte === gap || (byte === lineEnd[0] && lineEnd.every((one, next) => bytes[end + next] === one)))
          return end;
      } else if (byte === quote && ++end < bytes.length && bytes[end] !== quote) return end - 1;
    }
    return undefined;
  };
}

/** `count` copies of `MARK` are inserted at `place`. */
type Mark = [place: number, count: number];

/** Where `'` is the quote character too, it must be doubled, in a quoted cell. */
function marksFor({ at, isQuoted }: Suspect, end: number, isQuote: boolean): Mark[] {
  if (!isQuote || isQuoted) return [[at, isQuote ? 2 : 1]];
  return [
    [at, 3],
    [end, 1],
  ];
}

function withMarks(bytes: Buffer, marks: Mark[]): Buffer {
  if (marks.length === 0) return bytes;
  const marked = Buffer.alloc(
    marks.reduce((sum, [, count]) => sum + count, bytes.length),
    MARK,
  );
  let [from, to] = [0, 0];
  for (const [place, count] of marks) [from, to] = [place, to + bytes.copy(marked, to, from, place) + count];
  bytes.copy(marked, to, from);
  return marked;
}

function noteEscaped(meter: Meter, cell: string): void {
  const told = meter.notices.find((notice) => notice.kind === 'formula-cells');
  if (told) return void told.count++;
  meter.warn({ kind: 'formula-cells', cell: excerpt(cell), count: 1 });
}

/**
 * The same lines, escaped. It yields one chunk for each that it reads, so chunks stay valid as long as the input's do.
 * Bytes are copied only around a formula, or where a chunk ends within a cell that may be one.
 */
export async function* tallied(
  lines: Chunks,
  { dialect, texts = [] }: Tallied,
  meter: Meter,
  onMark?: () => void,
): Chunks {
  const asked = dialect ? dialect.escape_formulas : false;
  const scanner = await openScanner(dialect, asked === false ? undefined : asked ? 'all' : 'likely');
  const [endOf, quote] = [dialect && endFinder(dialect), dialect?.quote_char ?? ''];
  const quotesWithMark = quote === MARK && (dialect?.quote_style !== 'never' || !!dialect.ownQuoting);
  const isText = ({ column, isInFirstLine }: Suspect) => texts[column] || (isInFirstLine && dialect?.include_header);
  let [held, waiting, counted] = [Buffer.alloc(0), [] as Suspect[], 0];

  function escaped(chunk: Buffer, isLast: boolean): Buffer {
    const bytes = held.length > 0 ? Buffer.concat([held, chunk]) : chunk;
    const found = scanner.feed(chunk).filter((suspect) => !asked || isText(suspect));
    for (const suspect of found) suspect.at += held.length;
    const [suspects, marks] = [waiting.concat(found), [] as Mark[]];
    waiting = [];
    for (const suspect of suspects) {
      const end = waiting.length > 0 ? undefined : (endOf?.(bytes, suspect) ?? (isLast ? bytes.length : undefined));
      if (end === undefined) {
        waiting.push(suspect);
        continue;
      }
      const written = bytes.toString('utf8', suspect.at, end);
      const cell = suspect.isQuoted ? written.replaceAll(quote + quote, quote) : written;
      if (!(asked ? startsLikeFormula : wouldRun)(cell)) continue;
      marks.push(...marksFor(suspect, end, quotesWithMark));
      if (!asked) noteEscaped(meter, cell);
    }
    if (marks.length > 0) onMark?.();
    const decided = waiting[0]?.at ?? bytes.length;
    held = Buffer.from(bytes.subarray(decided));
    for (const suspect of waiting) suspect.at -= decided;
    return withMarks(bytes.subarray(0, decided), marks);
  }

  for await (const chunk of lines) {
    const bytes = escaped(chunk, false);
    const rows = Math.max(0, scanner.rows());
    meter.add({ rows: rows - counted });
    counted = rows;
    yield bytes;
  }
  if (held.length > 0) yield escaped(Buffer.alloc(0), true);
}
