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

/** What the cells of one column have held so far. */
export class CellCounts {
  /** In the order of their first cells. */
  readonly kinds = new Map<CellKind, CellCount>();
  /** The texts that are null if the column proves to have a type. */
  readonly markers = new Set<string>();
  readonly errors = new Set<string>();
  private readonly formats = new Map<NumberFormat, { count: number }>();
  // A column mostly repeats its last kind and format, which saves a look-up for each cell.
  private lastHolds: CellKind | undefined;
  private lastKind = { count: 0 };
  private lastFormat: NumberFormat | undefined;
  private lastUse = { count: 0 };

  count(holds: CellKind, cell: SheetCell, spelt: string | undefined): void {
    if (holds !== this.lastHolds) {
      const { row, column } = cell;
      const kind = this.kinds.get(holds) ?? { count: 0, row, column, text: spelt ?? cell.text() };
      this.kinds.set((this.lastHolds = holds), (this.lastKind = kind));
    }
    this.lastKind.count++;
  }

  countFormat(format: NumberFormat): void {
    if (format !== this.lastFormat) {
      this.formats.set((this.lastFormat = format), (this.lastUse = this.formats.get(format) ?? { count: 0 }));
    }
    this.lastUse.count++;
  }

  /** False once there are too many spellings to list, so that the cell must count as text. */
  remember(list: 'markers' | 'errors', text: string): boolean {
    return this[list].size < MOST_SPELLINGS ? !!this[list].add(text) : this[list].has(text);
  }

  numberFormats(): NumberFormat[] {
    return [...this.formats.keys()];
  }

  /** The format of nearly all its numbers. Where they differ, any one format would mislead. */
  formatCode(): string | undefined {
    const uses = [...this.formats];
    const total = uses.reduce((sum, [, { count }]) => sum + count, 0);
    return uses.find(([, { count }]) => count >= total * MOSTLY)?.[0].code;
  }
}
