import { join } from 'node:path';
import { SheetCell } from '../../read/xlsx/cell.ts';
import type { StringSink } from '../../read/xlsx/strings.ts';
import { Spill } from './spill.ts';

const TEXT_MEMORY = 2 ** 25;
/** Each string's start and length. */
const PLACE = 12;

/** A workbook's shared strings, of any number and size, in bounded memory. */
export class StringTable implements StringSink {
  private count = 0;
  private readonly texts: Spill;
  private readonly places: Spill;
  private readonly place = Buffer.alloc(PLACE);

  constructor(folder: string, memory = TEXT_MEMORY) {
    this.texts = new Spill(join(folder, 'strings'), memory);
    this.places = new Spill(join(folder, 'places'), memory >> 1);
  }

  add(bytes: Buffer, start: number, end: number): boolean {
    this.place.writeDoubleLE(this.texts.size, 0);
    this.place.writeInt32LE(end - start, 8);
    this.places.append(this.place, 0, PLACE);
    this.texts.append(bytes, start, end);
    this.count++;
    return false;
  }

  /** Must follow the last `add`. */
  seal(): void {
    this.texts.flush();
    this.places.flush();
  }

  /** Points a cell at a string, until the next call. False where there is no such string. */
  fill(cell: SheetCell, index: number): boolean {
    if (!(index >= 0 && index < this.count && Number.isInteger(index))) return false;
    const { places, texts } = this;
    const place = places.find(index * PLACE, (index + 1) * PLACE);
    const start = places.found.readDoubleLE(place);
    const length = places.found.readInt32LE(place + 8);
    const at = texts.find(start, start + length);
    cell.setBytes(texts.found, at, at + length);
    return true;
  }

  pick(indexes: Set<number>): Map<number, Buffer> {
    const cell = new SheetCell();
    return new Map([...indexes].flatMap((index) => (this.fill(cell, index) ? [[index, cell.copy().bytes]] : [])));
  }

  remove(): void {
    this.texts.remove();
    this.places.remove();
  }
}
