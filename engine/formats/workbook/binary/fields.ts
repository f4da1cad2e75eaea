import { PartError } from '../read/limits.ts';

/** Reads the fields of a binary record in turn, and never past its end. */
export class Fields {
  constructor(
    public bytes: Buffer,
    public at = 0,
    public end = bytes.length,
  ) {}

  get left(): number {
    return this.end - this.at;
  }

  /** Gives where the next so many bytes start, and moves past them. */
  take(length: number): number {
    if (length > this.end - this.at) throw new PartError('a record is shorter than its content');
    return (this.at += length) - length;
  }

  skip(length: number): this {
    this.take(length);
    return this;
  }

  u8(): number {
    return this.bytes[this.take(1)] as number;
  }

  u16(): number {
    return this.bytes.readUInt16LE(this.take(2));
  }

  u32(): number {
    return this.bytes.readUInt32LE(this.take(4));
  }

  double(): number {
    return this.bytes.readDoubleLE(this.take(8));
  }

  /** Excel's packed number: an integer or the upper half of a double, which may count hundredths. */
  rk(): number {
    const bits = this.u32();
    HALF.setUint32(0, bits & ~3);
    const value = bits & 2 ? bits >> 2 : HALF.getFloat64(0);
    return bits & 1 ? value / 100 : value;
  }

  /** UTF-16, or only the low byte of each character. */
  characters(count: number, isWide = true): string {
    const start = this.take(isWide ? count * 2 : count);
    return this.bytes.toString(isWide ? 'utf16le' : 'latin1', start, this.at);
  }

  /** The next so many bytes, as a record of their own. */
  part(length: number): Fields {
    return new Fields(this.bytes, this.take(length), this.at);
  }
}

const HALF = new DataView(new ArrayBuffer(8));

const ERRORS = new Map([
  [0x00, '#NULL!'],
  [0x07, '#DIV/0!'],
  [0x0f, '#VALUE!'],
  [0x17, '#REF!'],
  [0x1d, '#NAME?'],
  [0x24, '#NUM!'],
  [0x2b, '#GETTING_DATA'],
]);

export const errorText = (code: number): string => ERRORS.get(code) ?? '#N/A';

/** Gives undefined for a damaged record of formatting or formula text, since the cells can be read without it. */
export function unlessDamaged<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof PartError) return undefined;
    throw error;
  }
}
