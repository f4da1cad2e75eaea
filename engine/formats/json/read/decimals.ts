import type { Column } from '../../../model/column.ts';
import { DECIDING_VALUES, decimalsIn } from '../../types/decimals.ts';

/** The decimals of each column, by its position. Null where it has no numbers. */
export type Decimals = (number | null)[];

/** Notes the numbers of the first rows, as they are written. */
export class FirstNumbers {
  readonly #written: string[][] = [];
  #rows = 0;

  see({ count, positions, cells }: { count: number; positions: ArrayLike<number>; cells: ArrayLike<string> }): void {
    if (this.#rows++ >= DECIDING_VALUES) return;
    for (let at = 0; at < count; at++) (this.#written[positions[at] as number] ??= []).push(cells[at] as string);
  }

  get decimals(): Decimals {
    return Array.from(this.#written, (cells = []) => decimalsIn(cells, '.') ?? null);
  }
}

export const withDecimals = (columns: Column[], all: Decimals = []): Column[] =>
  columns.map((column, at) => {
    const decimals = all[at] ?? undefined;
    return column.kind === 'float' && decimals !== undefined ? { ...column, decimals } : column;
  });
