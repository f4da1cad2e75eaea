// The hot loop: the CSV lines in which Polars writes `valuesOf` each column, as the XML of a sheet's rows.
import { columnLetters } from '../../../model/areas.ts';
import type { TotalRow } from '../../../model/totals.ts';
import { AS_TEXT, DIGITS, fitsExactly, textCell, type Stored } from './cells.ts';

export const CELL_LENGTH = 32_767;
const XML_BYTES = 2 ** 20;
/** More than the XML around one cell, or around a row. */
const MARKUP_BYTES = 128;

const [LINE_FEED, SPACE, QUOTE, COMMA] = [10, 32, 34, 44];

/** Flags for what a byte implies about its field. */
const [ENDS_FIELD, NOT_NUMBER, NOT_PLAIN] = [1, 2, 4];
const TRAITS = Uint8Array.from({ length: 256 }, (_, byte) => {
  const char = String.fromCharCode(byte);
  // 0xEF starts U+FFFE and U+FFFF.
  const needsEscape = byte < SPACE || '"&<>\x7f\xef'.includes(char);
  const ends = byte === COMMA || byte === LINE_FEED;
  return (ends ? ENDS_FIELD : 0) | (/[\d.e+-]/.test(char) ? 0 : NOT_NUMBER) | (needsEscape ? NOT_PLAIN : 0);
});
const [UNDERSCORE, SMALL_X] = [95, 120];

/** Markup, padded so that it is copied four bytes at a time. */
class Markup {
  readonly words: Int32Array;
  readonly length: number;

  constructor(text: string) {
    const bytes = Buffer.from(text.padEnd(4 * Math.ceil(text.length / 4)), 'latin1');
    this.words = Int32Array.from({ length: bytes.length / 4 }, (_, at) => bytes.readInt32LE(4 * at));
    this.length = text.length;
  }

  put(view: DataView, at: number): number {
    const { words } = this;
    for (let word = 0; word < words.length; word++) view.setInt32(at + 4 * word, words[word] as number, true);
    return at + this.length;
  }
}

const ROW = { start: new Markup('<row r="'), opened: new Markup('">'), end: new Markup('</row>') };
const ENDS = { text: new Markup('</t></is></c>'), value: new Markup('</v></c>') };
const OPENINGS = { text: ' t="inlineStr"><is><t>', boolean: ' t="b"><v>', number: '><v>', exact: '><v>' };

export interface RowColumn {
  stored: Stored;
  style: number;
  /** In a row of totals. */
  totalStyle: number;
}

export interface RowEvents {
  /** Called for each cell, for as long as it is set. */
  cell?: (column: number, text: string, isText: boolean) => void;
  /** Called when a number or a date has to be stored as text. */
  unfit(column: number): void;
  tooLong(column: number): never;
}

const markupOf = ({ stored, style }: RowColumn, at: number) => ({
  stored,
  start: new Markup(`<c r="${columnLetters(at)}`),
  styled: `" s="${style}"`,
  opening: new Markup(`" s="${style}"${OPENINGS[stored]}`),
  end: stored === 'text' ? ENDS.text : ENDS.value,
});

export class RowWriter {
  readonly #columns: ReturnType<typeof markupOf>[];
  readonly #ofTotals: ReturnType<typeof markupOf>[];
  readonly #events: RowEvents;
  #xml = Buffer.allocUnsafeSlow(XML_BYTES);
  #view = new DataView(this.#xml.buffer);
  #length = 0;

  constructor(columns: RowColumn[], events: RowEvents) {
    this.#columns = columns.map(markupOf);
    this.#ofTotals = columns.map((column, at) => markupOf({ ...column, style: column.totalStyle }, at));
    this.#events = events;
  }

  /** There is enough XML to be worth zipping. */
  get isFull(): boolean {
    return this.#length > XML_BYTES * 0.9;
  }

  take(): Buffer {
    const xml = this.#xml.subarray(0, this.#length);
    this.#length = 0;
    this.#renew(XML_BYTES, 0);
    return xml;
  }

  #renew(size: number, kept: number): void {
    const xml = Buffer.allocUnsafeSlow(size);
    this.#xml.copy(xml, 0, 0, kept);
    [this.#xml, this.#view] = [xml, new DataView(xml.buffer)];
  }

  #makeRoom(out: number, bytes: number): void {
    if (out + bytes + MARKUP_BYTES > this.#xml.length) this.#renew(2 * (out + bytes + MARKUP_BYTES), out);
  }

  /** Any cell whose bytes cannot be copied as they are, from the end of its address on. */
  #putText(
    column: number,
    { stored, styled }: Pick<ReturnType<typeof markupOf>, 'stored' | 'styled'>,
    field: string,
    out: number,
  ): number {
    let text = field.replaceAll('""', '"');
    if (stored !== 'text') {
      this.#events.unfit(column);
      if (text.startsWith(AS_TEXT)) text = text.slice(AS_TEXT.length);
    }
    if (text.length > CELL_LENGTH) this.#events.tooLong(column);
    this.#events.cell?.(column, text, true);
    const xml = styled + textCell(text);
    this.#makeRoom(out, 3 * xml.length);
    return out + this.#xml.write(xml, out);
  }

  /** Adds the line at `from` as the row `line`. Gives where the next line starts, or -1 if this one is not all there. */
  add(csv: Buffer, from: number, line: number, total?: TotalRow): number {
    const [columns, size, number] = [total ? this.#ofTotals : this.#columns, csv.length, String(line)];
    let at = from;
    this.#makeRoom(this.#length, 0);
    let out = ROW.start.put(this.#view, this.#length);
    for (let digit = 0; digit < number.length; digit++) this.#xml[out++] = number.charCodeAt(digit);
    out = ROW.opened.put(this.#view, out);

    for (let index = 0; index < columns.length; index++, at++) {
      if (at >= size) return -1;
      const isQuoted = csv[at] === QUOTE;
      const start = isQuoted ? ++at : at;
      let traits = 0;
      for (; at < size; at++) {
        const byte = csv[at] as number;
        const trait = TRAITS[byte] as number;
        if (!isQuoted) {
          if (trait & ENDS_FIELD) break;
        } else if (byte === QUOTE) {
          if (at + 1 === size || csv[at + 1] !== QUOTE) break;
          at++;
        }
        traits |= byte === SMALL_X && csv[at - 1] === UNDERSCORE ? NOT_NUMBER | NOT_PLAIN : trait;
      }
      const end = isQuoted ? at++ : at;
      if (at >= size) return -1;
      const isLabel = index === total?.column;
      if (start === end && !isQuoted && !isLabel) continue;

      const column = columns[index] as ReturnType<typeof markupOf>;
      this.#makeRoom(out, end - start);
      const [xml, view] = [this.#xml, this.#view];
      out = column.start.put(view, out);
      for (let digit = 0; digit < number.length; digit++) xml[out++] = number.charCodeAt(digit);
      if (isLabel) {
        out = this.#putText(index, { ...column, stored: 'text' }, total.label, out);
        continue;
      }
      const isText = column.stored === 'text';
      const isPlain = isText
        ? !(traits & NOT_PLAIN) && csv[start] !== SPACE && csv[end - 1] !== SPACE && end - start <= CELL_LENGTH
        : !(traits & NOT_NUMBER) &&
          (column.stored !== 'exact' || end - start <= DIGITS || fitsExactly(csv.toString('latin1', start, end)));
      if (!isPlain) {
        out = this.#putText(index, column, csv.toString('utf8', start, end), out);
        continue;
      }
      this.#events.cell?.(index, csv.toString('utf8', start, end), isText);
      out = column.opening.put(view, out);
      for (let byte = start; byte < end; byte++) xml[out++] = csv[byte] as number;
      out = column.end.put(view, out);
    }
    this.#makeRoom(out, 0);
    this.#length = ROW.end.put(this.#view, out);
    return at;
  }
}
