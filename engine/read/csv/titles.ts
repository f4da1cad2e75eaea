// Where a table starts, below its titles and comments.
import type { Cell } from '../../protocol/column.ts';
import { lookOf } from '../types/guess.ts';
import { hasUsualNames, judgeHeader } from './header.ts';
import { usualWidth } from './score.ts';
import type { TextRecord } from './tokenizer.ts';

const MOST_TITLES = 200;

const isFilled = (cell: Cell): boolean => cell !== null && cell.trim() !== '';
/** The cells up to the last one that holds something. */
export const spanOf = (cells: readonly Cell[]): number => cells.findLastIndex(isFilled) + 1;
export const isComment = (cells: readonly Cell[]): boolean => /^(#|\/\/|-- |% )/.test(cells[0] ?? '');
export const isRuler = (cells: readonly Cell[]): boolean =>
  /^[-=+:| ]+$/.test(cells.join('')) &&
  cells.every((cell) => !isFilled(cell) || /[-=]{2}/.test(cell ?? '')) &&
  /[-=]{3}/.test(cells.join());

/** The index of the table's first record. */
export function tableStart(records: readonly TextRecord[]): number {
  const rows = records.slice(0, MOST_TITLES * 2).map(({ cells }) => cells);
  const spans = rows.map(spanOf);
  const below = (at: number) => rows.slice(at + 1).filter((cells) => spanOf(cells) > 0 && !isRuler(cells));
  const names = (at: number) => judgeHeader(rows[at] ?? [], below(at)) === 'names';
  const filled = (at: number) => rows[at]?.filter(isFilled).length ?? 0;
  const isWords = (at: number) => rows[at]?.every((cell) => !isFilled(cell) || lookOf(cell ?? '') === 'text') ?? false;

  const first = spans.findIndex((span) => span > 0);
  if (first < 0)
    return Math.max(
      0,
      rows.findIndex(({ length }) => length > 1),
    );
  const width =
    usualWidth(spans.filter((span, at) => span > 0 && !isComment(rows[at] ?? []))) || (spans[first] as number);
  if (width === 1 && rows.every(({ length }) => length <= 1)) {
    const start = rows.findIndex((cells, at) => at >= first && spans[at] && !/^(#|\/\/) /.test(cells[0] ?? ''));
    return start < 0 ? first : start;
  }

  const isFull = (at: number) =>
    (spans[at] as number) >= width &&
    filled(at) >= Math.min(width, 2) - (width === 2 && !rows[at]?.[0] ? 1 : 0) &&
    filled(at) > width / 4;
  // A comment is the header, as in `#id,size`, only when the table follows it at once with no header of its own.
  const isRemark = (at: number) => {
    if (!isComment(rows[at] ?? [])) return false;
    const next = spans.findIndex((span, later) => later > at && span > 0);
    if (next < 0 || !isWords(at))
      return next >= 0 && /^\S+ /.test(rows[at]?.[0] ?? '') && !isComment(rows.at(-1) ?? []);
    return (
      (/^\S+ /.test(rows[next]?.[0] ?? '') && isComment(rows[next] ?? [])) ||
      names(next) ||
      (isWords(next) && hasUsualNames(rows[next] ?? []))
    );
  };
  let start = spans.findIndex((_, at) => at < MOST_TITLES && isFull(at) && !isRuler(rows[at] ?? []) && !isRemark(at));
  if (start < 0) return first;

  // Lines such as `Account;123` can be as wide as the table, but a blank line sets them apart from its header.
  for (let at = start + 2; at < Math.min(rows.length, start + 30); at++) {
    if (spans[at - 1] !== 0 || !isFull(at)) continue;
    if (
      isWords(at) &&
      names(at) &&
      !(isWords(start) && names(start) && at - start > 3) &&
      rows[at]?.join() !== rows[start]?.join()
    )
      start = at;
    break;
  }
  if (start === first || names(start)) return start;

  // The first full row is data, or cannot be told from it. A narrower row above is the header, or more data.
  if (isWords(start) && hasUsualNames(rows[start] ?? []) && !hasUsualNames(rows[start - 1] ?? [])) return start;
  const isTitle = (at: number) =>
    spans[at] === 0 ||
    isComment(rows[at] ?? []) ||
    (filled(at) === 1 && isWords(at) && (spans[at + 1] === 0 || (rows[at]?.length ?? 0) < width || width > 2));
  let top = start;
  while (top > first && !isTitle(top - 1)) top--;
  const header = spans.findIndex(
    (_, at) => at < top && filled(at) >= Math.max(2, width - 1) && isWords(at) && !isComment(rows[at] ?? []),
  );
  if (header >= 0 && judgeHeader(rows[top] ?? [], below(top)) === 'data') return header;
  const named = spans.findIndex((_, at) => at >= top && at < start && filled(at) > width / 2 && isWords(at));
  return named >= 0 ? named : top;
}
