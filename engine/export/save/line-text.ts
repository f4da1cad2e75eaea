// A row's text with some of its cells replaced, and all else as it stands.
import { Tokenizer } from '../../formats/csv/read/tokenizer.ts';
import type { CsvDialect } from '../../formats/row-index.ts';
import { isGuarded } from '../../formats/types/guarded.ts';
import type { Cell } from '../../model/column.ts';
import type { CellText } from '../spelling/like-column.ts';

export interface SplitLine {
  cells: Cell[];
  /** Where each cell is in the text, with its quotes. */
  spans: [from: number, to: number][];
  quoted: boolean[];
  /** Its line end, or nothing. */
  end: string;
}

/** Undefined unless the text is one row. */
export function splitLine(text: string, dialect: CsvDialect): SplitLine | undefined {
  const [tokenizer, spans] = [new Tokenizer(dialect, ''), [] as SplitLine['spans']];
  tokenizer.onCell = (from, to) => spans.push([from, to]);
  const [record, second] = tokenizer.push(text, true);
  if (!record || second || record.unclosed) return undefined;
  const { cells } = record;
  const quoted = spans.map(
    ([from], at) => text[from] === dialect.quote && cells[at] !== text.slice(...(spans[at] ?? [])),
  );
  const rest = text.slice(spans.at(-1)?.[1] ?? 0);
  return { cells, spans, quoted, end: rest.replace(/^ +/, '') };
}

function spelt({ text, quoted }: CellText, isFirst: boolean, dialect: CsvDialect): string {
  const { separator, quote, escape, eol, comment, padded } = dialect;
  if (text === null) return '';
  const escaped = (marks: (string | null)[]) =>
    marks.reduce<string>((so, mark) => (mark ? so.replaceAll(mark, () => `${escape}${mark}`) : so), text);
  if (quote === null) return escape === null ? text : escaped([escape, separator, '\n']);
  const needsQuotes = [separator, isGuarded(text) ? null : quote, escape, eol, '\r', '\n'].some(
    (mark) => mark && text.includes(mark),
  );
  const isMisread = text === '' || (padded && /^ | $/.test(text)) || (isFirst && text.startsWith(comment ?? '#'));
  if (!quoted && !needsQuotes && !isMisread) return text;
  return quote + (escape === null ? text.replaceAll(quote, () => quote + quote) : escaped([escape, quote])) + quote;
}

/** Undefined where the line would not read back with just these changes. A short row grows as far as it must. */
export function withCells(text: string, cells: Map<number, CellText>, dialect: CsvDialect): string | undefined {
  const old = splitLine(text, dialect);
  if (!old) return undefined;
  const width = Math.max(old.spans.length, ...[...cells].map(([at, cell]) => (cell.text === null ? 0 : at + 1)));
  const gap = text.slice(old.spans[0]?.[1], old.spans[1]?.[0] ?? 0) || dialect.separator;
  let [line, done] = ['', 0];
  for (let at = 0; at < width; at++) {
    const [cell, [from, to] = [done, done]] = [cells.get(at), old.spans[at]];
    line += at >= old.spans.length && at > 0 ? gap : text.slice(done, from);
    line += cell ? spelt(cell, at === 0, dialect) : text.slice(from, to);
    done = to;
  }
  // A line with nothing on it is no row.
  const filled = line === '' && dialect.quote !== null ? dialect.quote.repeat(2) : line;
  const result = filled + text.slice(done);
  const read = splitLine(result || '\n', dialect)?.cells;
  const isRight = (at: number) => (read?.[at] ?? '') === ((cells.has(at) ? cells.get(at)?.text : old.cells[at]) ?? '');
  return read && read.length <= Math.max(width, 1) && Array.from({ length: width }).every((_, at) => isRight(at))
    ? result
    : undefined;
}
