import type { SheetCell } from './cell.ts';
import type { NumberFormat } from './number-formats.ts';
import type { CellKind } from './value.ts';

export interface CellCount {
  count: number;
  /** The first such cell. */
  row: number;
  column: number;
  text: string;
}

const MOST_SPELLINGS = 64;
const MOSTLY = 0.9;

class FormatCounts {
  private readonly uses = new Map<NumberFormat, { count: number }>();
  // A column mostly repeats its last format, which saves a look-up for each cell.
  private last: NumberFormat | undefined;
  private lastUse = { count: 0 };

  count(format: NumberFormat): void {
    if (format !== this.last)
      this.uses.set((this.last = format), (this.lastUse = this.uses.get(format) ?? { count: 0 }));
    this.lastUse.count++;
  }

  all(): NumberFormat[] {
    return [...this.uses.keys()];
  }

  /** The format of nearly all the cells. Where they differ, any one format would mislead. */
  usual(): NumberFormat | undefined {
    const uses = [...this.uses];
    const total = uses.reduce((sum, [, { count }]) => sum + count, 0);
    return uses.find(([, { count }]) => count >= total * MOSTLY)?.[0];
  }
}

/** What the cells of one column have held so far. */
export class CellCounts {
  /** In the order of their first cells. */
  readonly kinds = new Map<CellKind, CellCount>();
  /** The texts that are null if the column proves to have a type. */
  readonly markers = new Set<string>();
  readonly errors = new Set<string>();
  readonly numberFormats = new FormatCounts();
  readonly dateFormats = new FormatCounts();
  // A column mostly repeats its last kind, which saves a look-up for each cell.
  private lastHolds: CellKind | undefined;
  private lastKind = { count: 0 };

  count(holds: CellKind, cell: SheetCell, spelt: string | undefined): void {
    if (holds !== this.lastHolds) {
      const { row, column } = cell;
      const kind = this.kinds.get(holds) ?? { count: 0, row, column, text: spelt ?? cell.text() };
      this.kinds.set((this.lastHolds = holds), (this.lastKind = kind));
    }
    this.lastKind.count++;
  }

  /** False once there are too many spellings to list, so that the cell must count as text. */
  remember(list: 'markers' | 'errors', text: string): boolean {
    return this[list].size < MOST_SPELLINGS ? !!this[list].add(text) : this[list].has(text);
  }
}
