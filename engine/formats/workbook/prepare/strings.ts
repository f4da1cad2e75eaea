import { join } from 'node:path';
import { SheetCell } from '../read/cell.ts';
import { PickedStrings, type StringSink } from '../read/strings.ts';
import { CellSpill } from './spill.ts';

const TEXT_MEMORY = 2 ** 25;
/** Each string's start and length. */
const PLACE = 12;

// Buffer's own methods check their arguments, which costs more than all the rest of a look-up.
const viewOf = (bytes: Buffer): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** A workbook's shared strings, of any number and size, in bounded memory. */
export class StringTable implements StringSink {
  private count = 0;
  private readonly texts: CellSpill;
  private readonly places: CellSpill;
  private readonly place = Buffer.alloc(PLACE);
  private viewed: Buffer = this.place;
  private view = viewOf(this.place);

  constructor(folder: string, memory = TEXT_MEMORY) {
    this.texts = new CellSpill(join(folder, 'strings'), memory);
    this.places = new CellSpill(join(folder, 'places'), memory >> 1);
  }

  add(bytes: Buffer, start: number, end: number): boolean {
    const view = this.viewOn(this.place);
    view.setFloat64(0, this.texts.size, true);
    view.setInt32(8, end - start, true);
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
    const view = this.viewOn(places.found);
    const start = view.getFloat64(place, true);
    const length = view.getInt32(place + 8, true);
    // As a small integer, it keeps every later use of the cell fast.
    const at = texts.find(start, start + length) | 0;
    cell.setBytes(texts.found, at, at + length);
    return true;
  }

  pick(indexes: Set<number>): Map<number, Buffer> {
    const cell = new SheetCell();
    const picked = new PickedStrings();
    for (const index of indexes) if (this.fill(cell, index)) picked.keep(index, cell.bytes, cell.start, cell.end);
    return picked;
  }

  remove(): void {
    this.texts.remove();
    this.places.remove();
  }

  private viewOn(bytes: Buffer): DataView {
    if (bytes !== this.viewed) this.view = viewOf((this.viewed = bytes));
    return this.view;
  }
}
