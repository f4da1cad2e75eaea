// An output line as a list of copies, in which neighbouring cells are one copy.
import { cast, lit, when, type Expr } from '../../polars/expr.ts';

/** A column of the source by name, a new column, or a column of the source with new cells in the `edited` rows. */
export type CopiedColumn = { source: string } | { cells: Expr } | { source: string; cells: Expr; edited: Expr };

export const PIECE_KINDS = ['source', 'new', 'edited'] as const;

export interface LinePiece {
  kind: (typeof PIECE_KINDS)[number];
  first: number;
  /** The cell after the last. */
  after: number;
  /** For an edited cell, the new cell that is 1 where the next new cell takes its place. */
  flag: number;
}

export interface Pieces {
  pieces: LinePiece[];
  /** The columns that Polars formats. */
  formatted: Expr[];
}

export function piecesOf(columns: CopiedColumn[], sourceNames: string[]): Pieces {
  const positions = new Map(sourceNames.map((name, at) => [name, at]));
  const [pieces, formatted]: [LinePiece[], Expr[]] = [[], []];
  for (const column of columns) {
    const kind = 'edited' in column ? 'edited' : 'source' in column ? 'source' : 'new';
    const first = 'source' in column ? positions.get(column.source) : formatted.length;
    if (first === undefined) throw new Error('A copied column is not in the source');
    const last = pieces.at(-1);
    if (kind !== 'edited' && last?.kind === kind && last.after === first) last.after++;
    else pieces.push({ kind, first, after: first + 1, flag: formatted.length });
    if ('edited' in column) formatted.push(cast(when(column.edited, lit(1n), lit(0n)), 'UInt8'));
    if ('cells' in column) formatted.push(column.cells);
  }
  return { pieces, formatted };
}
