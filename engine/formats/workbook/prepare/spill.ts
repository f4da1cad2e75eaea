import { closeSync, openSync, readSync, rmSync, writeFileSync } from 'node:fs';
import { cacheError } from '../../../store/cache.ts';
import { copyBytes } from '../../spool/copy.ts';

const PAGE = 1024;
const PAGES = 4096;
const TAIL = 2 ** 18;
/** Enough for most workbooks. A larger buffer, even an unused one, brings on a full garbage collection. */
const FIRST_MEMORY = 2 ** 16;

/** Bytes that are appended and then read in any order. The first stay in memory, and the rest go to a file. */
export class CellSpill {
  size = 0;
  /** Holds the range that `find` was last asked for. */
  found: Buffer;
  private resident: Buffer;
  private residentSize = 0;
  private file: number | undefined;
  private tail = Buffer.alloc(0);
  private tailSize = 0;
  /** Each slot holds a page and the next, so a short range never straddles two. */
  private slots = Buffer.alloc(0);
  private readonly pageIn = new Float64Array(PAGES).fill(-1);

  constructor(
    private readonly path: string,
    private readonly memory: number,
  ) {
    this.found = this.resident = Buffer.allocUnsafe(Math.min(memory, FIRST_MEMORY));
  }

  append(bytes: Buffer, start: number, end: number): void {
    const length = end - start;
    if (this.size + length <= this.memory) {
      if (this.size + length > this.resident.length) this.grow();
      this.residentSize = copyBytes(bytes, start, end, this.resident, this.size);
    } else {
      if (this.tailSize + length > this.tail.length) {
        this.flush();
        if (length > this.tail.length) this.tail = Buffer.allocUnsafe(Math.max(TAIL, length));
      }
      this.tailSize = copyBytes(bytes, start, end, this.tail, this.tailSize);
    }
    this.size += length;
  }

  private grow(): void {
    const first = this.resident;
    first.copy((this.resident = Buffer.allocUnsafe(this.memory)));
  }

  /** Must follow the last `append`. */
  flush(): void {
    if (this.tailSize === 0) return;
    try {
      writeFileSync((this.file ??= openSync(this.path, 'w+', 0o600)), this.tail.subarray(0, this.tailSize));
      this.tailSize = 0;
    } catch (error) {
      throw cacheError(error);
    }
  }

  /** Where in `found` a range starts, which must have been appended in one piece. */
  find(start: number, end: number): number {
    this.found = this.resident;
    if (end <= this.residentSize || this.file === undefined) return start;
    const position = start - this.residentSize;
    if (end - start > PAGE) {
      readSync(this.file, (this.found = Buffer.allocUnsafe(end - start)), 0, end - start, position);
      return 0;
    }
    const page = Math.floor(position / PAGE);
    const slot = page % PAGES;
    if (this.slots.length === 0) this.slots = Buffer.allocUnsafe(PAGES * PAGE * 2);
    if (this.pageIn[slot] !== page) readSync(this.file, this.slots, slot * PAGE * 2, PAGE * 2, page * PAGE);
    this.pageIn[slot] = page;
    this.found = this.slots;
    return slot * PAGE * 2 + position - page * PAGE;
  }

  remove(): void {
    if (this.file !== undefined) closeSync(this.file);
    this.file = undefined;
    rmSync(this.path, { force: true });
  }
}
