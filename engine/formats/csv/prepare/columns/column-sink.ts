// Takes the cells that the index pass has found, and writes some of the columns as Arrow files.
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { Reading } from '../../../types/reading.ts';
import type { CellSink } from '../indexing.ts';
import { NO_QUOTE, type Cells, type Scanner } from '../scanner.ts';
import { ColumnWriter, type Converter } from './column-writer.ts';
import { conversionFor, type Conversion } from './conversion.ts';
import type { ColumnPlan } from './plans.ts';
import binary from './values.as';

export interface WrittenColumn {
  name: string;
  conversion: Conversion;
  path: string;
  bytes: number;
}

type Exports = Pick<Converter, 'convert' | 'convertText'> & {
  configure(quote: number, powersAt: number, oddCellsAt: number): void;
};

const POWERS = 16;
const ODD_CELL_BYTES = 12;
/** The bytes a row that are left free, for the row ids of the step that needs these columns. */
const ID_BYTES = 4;
/** Batches are smaller for more columns than this, so that their buffers stay within about 80 MB. */
const FEW_COLUMNS = 12;

export class ColumnSink implements CellSink {
  readonly bytes: number;
  private readonly writers: ColumnWriter[] = [];
  private readonly ownBytes: number;
  private rows = 0;

  /** The files may take `room` bytes together. */
  constructor(
    private readonly plans: ColumnPlan[],
    private readonly folder: string,
    private readonly room: number,
    private readonly batchRows = plans.length > FEW_COLUMNS ? 2 ** 13 : 2 ** 16,
  ) {
    this.ownBytes = POWERS * 8 + Math.ceil(batchRows / 16) * 16 * ODD_CELL_BYTES;
    this.bytes = plans.reduce((sum, plan) => sum + ColumnWriter.bytesFor(plan.conversion, batchRows), this.ownBytes);
  }

  async open({ pages, memory, spare }: Scanner, quote: string | null): Promise<void> {
    const { instance } = await WebAssembly.instantiate(binary, { env: { memory: pages } });
    const { configure, convert, convertText } = instance.exports as unknown as Exports;
    const oddCells = spare + POWERS * 8;
    for (let power = 0; power < POWERS; power++) memory.writeDoubleLE(Number(`1e${power}`), spare + power * 8);
    configure(quote?.charCodeAt(0) ?? NO_QUOTE, spare, oddCells);
    let at = spare + this.ownBytes;
    for (const plan of this.plans) {
      const path = join(this.folder, `${plan.position}.arrow`);
      this.writers.push(new ColumnWriter(plan, path, { memory, oddCells, convert, convertText }, at, this.batchRows));
      at += ColumnWriter.bytesFor(plan.conversion, this.batchRows);
    }
  }

  async add(cells: Cells): Promise<void> {
    this.rows += cells.rows;
    for (const writer of this.writers) await writer.add(cells);
  }

  /** Gives up the columns that will have no room, going by their size in this `fraction` of the file. */
  limit(fraction: number): void {
    let room = this.room * fraction - this.rows * ID_BYTES;
    for (const writer of this.writers) {
      if (writer.bytes > room) writer.stopped = true;
      room -= writer.bytes;
    }
  }

  abandon(): void {
    for (const writer of this.writers) writer.stopped = true;
  }

  /** Keeps the columns whose conversion matches the final `readings`. Without `readings`, it discards them all. */
  async end(readings?: Reading[]): Promise<WrittenColumn[]> {
    const written = this.writers.map(async (writer) => {
      const { name, position, conversion } = writer.plan;
      const reading = readings?.[position];
      const same = reading && isDeepStrictEqual(conversionFor(reading), conversion);
      if (!same || [...writer.nulls].some((cell) => !reading.nulls.includes(cell))) writer.stopped = true;
      await writer.end();
      return writer.stopped ? [] : [{ name, conversion, path: writer.path, bytes: writer.bytes }];
    });
    return (await Promise.all(written)).flat();
  }
}
