// Loads lines.as, and lays out its memory.
import { loadModule } from '../../store/assembly.ts';
import binary from './lines.as';
import { PIECE_KINDS, type LinePiece } from './pieces.ts';

interface Exports {
  setDialect(separator: number, quote: number, terminatorAt: number, length: number): void;
  setPieces(at: number, count: number, repeats: number, overhead: number): void;
  setRows(boundsAt: number, width: number, splits: boolean): void;
  setNewCells(boundsAt: number, width: number, splits: boolean): void;
  findLines(start: number, end: number, into: number): number;
  findFilledLines(start: number, end: number, into: number): number;
  build(
    ids: number,
    places: number,
    count: number,
    firstRow: number,
    rowEnds: number,
    newEnds: number,
    out: number,
    outEnd: number,
  ): number;
  written: { value: number };
}

export interface LineShape {
  separator: string;
  quote: string;
  terminator: string;
  pieces: LinePiece[];
  sourceWidth: number;
  newWidth: number;
  /** Every row of the source has just `sourceWidth` cells. */
  rectangular: boolean;
}

/** The module reads and writes whole vectors, and lists a block's worth of places, past the end of a region. */
const SLACK = 320;
const RECORD_HEADER_BYTES = 8;

function mostRepeats(pieces: LinePiece[], width: number): number {
  const uses = new Uint32Array(width);
  for (const { kind, first, after } of pieces) {
    if (kind !== 'new') for (let cell = first; cell < after; cell++) (uses[cell] as number)++;
  }
  return uses.reduce((most, count) => Math.max(most, count), 0);
}

export class Builder {
  exports!: Exports;
  memory: Buffer = Buffer.alloc(0);
  private size = SLACK;
  private readonly at: Record<'terminator' | 'pieces' | 'rowBounds' | 'newBounds', number>;

  constructor(private readonly shape: LineShape) {
    this.at = {
      terminator: this.reserve(Buffer.byteLength(shape.terminator)),
      pieces: this.reserve(shape.pieces.length * 16),
      rowBounds: this.reserve(shape.sourceWidth * 4),
      newBounds: this.reserve(shape.newWidth * 4),
    };
  }

  /** The address of a new region, which can be used after the next `load`. */
  reserve(bytes: number): number {
    const at = this.size;
    this.size += Math.ceil(bytes / 64) * 64 + SLACK;
    return at;
  }

  /** Moves into a new memory with room for every region. Growing the old one would detach chunks that are being written. */
  async load(): Promise<void> {
    const { exports, memory } = await loadModule<Exports>(binary, this.size);
    this.memory.copy(memory);
    [this.exports, this.memory] = [exports, memory];

    const { separator, quote, terminator, pieces, sourceWidth, newWidth, rectangular } = this.shape;
    const { at } = this;
    const terminatorBytes = memory.write(terminator, at.terminator);
    exports.setDialect(separator.charCodeAt(0), quote.charCodeAt(0), at.terminator, terminatorBytes);
    new Uint32Array(memory.buffer, at.pieces).set(
      pieces.flatMap(({ kind, first, after, flag }) => [PIECE_KINDS.indexOf(kind), first, after, flag]),
    );
    const cells = pieces.reduce((sum, { first, after }) => sum + after - first, 0);
    const overhead = cells + terminatorBytes + RECORD_HEADER_BYTES;
    exports.setPieces(at.pieces, pieces.length, mostRepeats(pieces, sourceWidth), overhead);
    const splits = (other: LinePiece['kind'], width: number) =>
      pieces.some(({ kind, first, after }) => kind === 'edited' || (kind !== other && after - first < width));
    exports.setRows(at.rowBounds, sourceWidth, !rectangular || splits('new', sourceWidth));
    exports.setNewCells(at.newBounds, newWidth, splits('source', newWidth));
  }
}
