import { columnLetters, columnOfLetters } from '../../../model/areas.ts';

/** How a cell's content is stored. `uncomputed` is a formula that was saved without its result. */
export type CellStorage = 'number' | 'shared' | 'text' | 'boolean' | 'error' | 'iso' | 'uncomputed';

/** A cell as the sheet stores it. A scanner reuses one for all cells, and its bytes are valid only until the next. */
export class SheetCell {
  /** From 1. */
  row = 0;
  /** From 0. */
  column = -1;
  stored: CellStorage = 'number';
  style = 0;
  formula = false;
  bytes: Buffer = NO_BYTES;
  start = 0;
  end = 0;

  text(): string {
    return this.bytes.toString('utf8', this.start, this.end);
  }

  setBytes(bytes: Buffer, start = 0, end = bytes.length): void {
    this.bytes = bytes;
    this.start = start;
    this.end = end;
  }

  copy(): SheetCell {
    const length = this.end - this.start;
    // Copies share blocks, since a wide head has a million of them.
    if (blockUsed + length > block.length) [block, blockUsed] = [Buffer.allocUnsafe(Math.max(BLOCK, length)), 0];
    const copy = Object.assign(new SheetCell(), this);
    copy.setBytes(block, blockUsed, (blockUsed += this.bytes.copy(block, blockUsed, this.start, this.end)));
    return copy;
  }
}

const NO_BYTES = Buffer.alloc(0);
const BLOCK = 2 ** 14;
let [block, blockUsed] = [NO_BYTES, 0];

export const addressOf = ({ row, column }: { row: number; column: number }): string => `${columnLetters(column)}${row}`;

/** Parses an address such as `B4`. A missing column is -1, and a missing row is 0. */
export function parseAddress(address: string): { row: number; column: number } | undefined {
  const [, letters, digits] = /^\$?([A-Z]*)\$?(\d*)$/.exec(address.trim().toUpperCase()) ?? [];
  if (letters === undefined) return undefined;
  return { row: Number(digits), column: columnOfLetters(letters) };
}
