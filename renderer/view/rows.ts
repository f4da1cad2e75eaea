import type { Cell, Column } from '../../engine/model/column.ts';
import type { Head } from '../../engine/model/head.ts';
import type { Problem } from '../../engine/model/problem.ts';
import type { EditMarks } from '../../engine/model/steps/edits.ts';

/** A block of cells, by the index of its first row and column. */
export interface Block {
  first: number;
  count: number;
  firstColumn: number;
  columnCount: number;
  /** On screen, this many of the first columns show beside the block. */
  frozen?: number;
}

/** A row that was inserted, or the old values of its edited cells by their columns' names. */
export type EditedRow = 'inserted' | Map<string, Cell>;

export function byRow({ cells, inserted }: EditMarks): Map<number, EditedRow> {
  const olds = new Map<number, Map<string, Cell>>();
  for (const { row, column, old } of cells) olds.set(row, (olds.get(row) ?? new Map()).set(column, old));
  return new Map<number, EditedRow>([...olds, ...inserted.map((row) => [row, 'inserted'] as const)]);
}

/** What the grid shows: a head, or a view in the engine. */
export interface Rows {
  readonly columns: Column[];
  readonly count: number;
  readonly complete: boolean;
  readonly notices: Problem[];
  /** What was changed by hand, by row. */
  readonly edited?: ReadonlyMap<number, EditedRow>;
  /** The rows that are totals. `count` takes them in. */
  readonly totals?: ReadonlySet<number>;
  /** Never fetches. Undefined means that the cell has not arrived. */
  peek(row: number, column: number): Cell | undefined;
  /** Says what is on screen, so that it is fetched. */
  watch(block: Block): void;
  /** Row by row, with long cells whole. */
  read(block: Block, signal?: AbortSignal): Promise<Cell[][]>;
}

export const countWithoutTotals = ({ count, totals }: Rows): number => count - (totals?.size ?? 0);

export const headRows = ({ columns, rows, complete, notices }: Head): Rows => ({
  columns,
  count: rows.length,
  complete,
  notices,
  peek: (row, column) => rows[row] && (rows[row][column] ?? null),
  watch() {},
  read: async ({ first, count, firstColumn, columnCount }) =>
    rows.slice(first, first + count).map((row) => row.slice(firstColumn, firstColumn + columnCount)),
});
