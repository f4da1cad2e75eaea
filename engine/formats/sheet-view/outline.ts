// An outline is held in memory and sent to the page, so each of its lists has a limit. What comes after is left out.
import type { Area } from '../../model/areas.ts';
import type { CellComment, ColumnSpan, Drawing, SheetOutline } from '../../model/sheet-view.ts';
import { shortened } from './sink.ts';

const MOST_MERGES = 200_000;
export const MOST_COMMENTS = 10_000;
export const LONGEST_COMMENT = 5000;
export const MOST_DRAWINGS = 1000;
const LONGEST_AUTHOR = 255;
const [COLUMNS, WIDEST, MOST_PIXELS] = [16_384, 255, 1790];

export function addMerge({ merges }: SheetOutline, area: Area | undefined): void {
  if (area && area.bottom < Infinity && area.right < COLUMNS && merges.length < MOST_MERGES) merges.push(area);
}

export function addColumns({ columns }: SheetOutline, { first, last, width, pixels, style }: ColumnSpan): void {
  if (!(Number.isInteger(first) && first >= 0 && last >= first && first < COLUMNS) || columns.length >= COLUMNS) return;
  const known = width !== undefined && width >= 0 ? Math.min(width, WIDEST) : undefined;
  const length = pixels !== undefined && pixels > 0 && { pixels: Math.min(pixels, MOST_PIXELS) };
  columns.push({
    first,
    last: Math.min(Math.floor(last), COLUMNS - 1),
    width: known,
    ...length,
    style: style || undefined,
  });
}

export function addComment({ comments }: SheetOutline, comment: CellComment): void {
  if (comment.column < COLUMNS && comments.length < MOST_COMMENTS)
    comments.push({
      ...comment,
      author: comment.author?.slice(0, LONGEST_AUTHOR),
      text: shortened(comment.text, LONGEST_COMMENT),
    });
}

export function addDrawing({ drawings }: SheetOutline, drawing: Drawing): void {
  if (drawings.length < MOST_DRAWINGS) drawings.push(drawing);
}
