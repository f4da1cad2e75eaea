// Fits each column to its header and its cells, as they show. A date or a number in too narrow a column shows as ####.
import { format as formatted } from 'numfmt';
import stringWidth from 'string-width';
import { kindOf } from '../../../model/dtype.ts';
import type { WrittenField } from '../../format.ts';
import { numberFormatOf, USUAL_FORMATS } from './cells.ts';

const WIDTHS = { least: 8, most: 60 };
/** In characters: beside any cell, beside a header for its filter's button, and for larger numbers in rows not seen. */
const ROOM = { cell: 2, header: 4, unseen: 3 };
/** Besides the least and the greatest, so many of a column's numbers are formatted, for the names of months and days. */
const SAMPLES = 32;
/** Excel's General format rounds a number to fit this many characters. */
const GENERAL_WIDTH = 11;

/** Capitals are wider than the digit by which a column is measured. */
const widthOf = (text: string): number => stringWidth(text) + text.replace(/\P{Lu}/gu, '').length / 4;

export class ColumnFit {
  readonly #field: WrittenField;
  readonly #samples = new Set<number>();
  #least = Infinity;
  #greatest = -Infinity;
  #longestNumber = 0;
  #widest = 0;

  constructor(field: WrittenField) {
    this.#field = field;
  }

  see(text: string, isText: boolean): void {
    if (isText) {
      // Measuring is slow, so it is left to texts that may be the widest.
      const bound = /[^ -@[-~]{3}/.test(text) ? 2 * text.length : text.length + 1;
      if (bound > this.#widest && this.#widest < WIDTHS.most)
        this.#widest = Math.max(this.#widest, widthOf(text.slice(0, 2 * WIDTHS.most)));
      return;
    }
    const value = Number(text);
    if (this.#samples.size < SAMPLES) this.#samples.add(value);
    this.#least = Math.min(this.#least, value);
    this.#greatest = Math.max(this.#greatest, value);
    this.#longestNumber = Math.max(this.#longestNumber, text.length);
  }

  #widestNumber(): number {
    const [code, kind] = [numberFormatOf(this.#field), kindOf(this.#field.dtype)];
    if (code === undefined) return Math.min(GENERAL_WIDTH, this.#longestNumber);
    const values = [...this.#samples, this.#least, this.#greatest];
    const shown = values.map((value) => widthOf(formatted(code, value, { throws: false })));
    // The reader's region decides how some date formats show, so there is room for the full date.
    return Math.max(USUAL_FORMATS[kind]?.length ?? 0, ...shown);
  }

  width({ hasHeader, isWhole }: { hasHeader: boolean; isWhole: boolean }): number {
    const numbers = this.#samples.size > 0 ? this.#widestNumber() + (isWhole ? 0 : ROOM.unseen) : 0;
    const header = hasHeader ? widthOf(this.#field.name) + ROOM.header : 0;
    const words = Math.min(WIDTHS.most, Math.max(header, this.#widest + ROOM.cell));
    return Math.ceil(Math.max(WIDTHS.least, words, Math.min(2 * WIDTHS.most, numbers + ROOM.cell)));
  }
}
