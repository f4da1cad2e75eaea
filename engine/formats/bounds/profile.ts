// What a table's first rows show of it. The lines at its end are compared with this.
import { columnLooks, isFilled, isProse, PROFILE_ROWS, type CellLook, type Cells } from './cells.ts';
import { opensNote } from './notes.ts';
import { isRuler } from './titles.ts';
import { labelOf } from './totals.ts';

/** A line that holds something. */
export interface Line {
  /** Its line in the file, or its row in the sheet. */
  number: number;
  cells: Cells;
  /** A blank line stands above it. */
  gap: boolean;
}

export interface Profile {
  header: Cells;
  /** The first lines below the header, whatever they prove to be. */
  lines: readonly Line[];
  /** The cells of those lines that are surely rows. */
  rows: Cells[];
  looks: CellLook[];
  /** The first column, and the number of columns that hold anything. */
  left: number;
  width: number;
  /** By column: every row has something there. */
  full: boolean[];
  /** A row may be just a sentence in the first column, so such a line is no note. */
  hasLoneText: boolean;
}

export function profileOf(header: Cells, below: readonly Line[]): Profile {
  const lines = below.slice(0, PROFILE_ROWS);
  const gap = lines.findIndex((line, at) => at > 0 && line.gap);
  const block = lines.slice(0, gap < 0 ? undefined : gap).map(({ cells }) => cells);
  const isLone = (cells: Cells) => cells.filter(isFilled).length === 1;
  const end =
    block.findLastIndex(
      (cells) => !isLone(cells) && !isRuler(cells) && !labelOf(cells) && !opensNote(cells.find(isFilled) ?? ''),
    ) + 1;
  const rows = block.slice(0, end || undefined);
  const looks = columnLooks(rows);
  const used = [...looks.keys()].filter((at) => looks[at] !== 'missing' || isFilled(header[at]));
  const [left = 0] = used;
  return {
    header,
    lines,
    rows,
    looks,
    left,
    width: Math.max(used.length, header.filter(isFilled).length),
    full: looks.map((_, at) => rows.every((cells) => isFilled(cells[at]))),
    hasLoneText: rows.some((cells) => isLone(cells) || isProse(cells[left] ?? '')),
  };
}
