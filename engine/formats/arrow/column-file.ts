// The bytes of an uncompressed Arrow file with one flat column, around buffers that are laid out already.
// apache-arrow takes 30 ms to load and 0.3 ms a batch, which was a tenth of a short export.
import { flatBuffer, type Flat } from '../../store/flatbuffer.ts';
import { BATCH, CONTINUES, MAGIC, SCHEMA } from './message.ts';

export interface ColumnType {
  /** An integer and a float have 64 bits, and a row id has 32 and no sign. */
  kind: 'integer' | 'row id' | 'float' | 'date' | 'datetime' | 'boolean' | 'text';
  unit?: 'ms' | 'us' | 'ns';
  zone?: string;
}

export interface ColumnBatch {
  rows: number;
  /** For text, string views into `texts`. */
  values: Uint8Array;
  texts?: Uint8Array;
  /** A bit for each row, clear for a null. The bits beyond the last row are set. */
  valid?: Uint8Array;
}

const VERSION_5 = 4;
const PADDING = new Uint8Array(8);

/** The type's number and its fields, as Arrow's Schema.fbs has them. */
function typeOf({ kind, unit = 'us', zone }: ColumnType): [number, Flat] {
  if (kind === 'datetime') return [10, { table: [{ ms: 1, us: 2, ns: 3 }[unit], zone ? { text: zone } : undefined] }];
  const types = { integer: [2, 64, 1], 'row id': [2, 32, 0], float: [3, 2], boolean: [6], date: [8, 0], text: [24] };
  const [number = 0, ...fields] = types[kind];
  return [number, { table: fields }];
}

const int32s = (...values: number[]): Uint8Array => new Uint8Array(Int32Array.from(values).buffer);

function message(kind: number, header: Flat, bodyBytes: number): Buffer {
  const flat = flatBuffer({ table: [VERSION_5, kind, header, bodyBytes] });
  return Buffer.concat([int32s(CONTINUES, flat.length), flat]);
}

function nullsIn(valid: Uint8Array): number {
  // Most batches have none, which shows in one native comparison.
  if (valid[0] === 0xff && Buffer.compare(valid.subarray(1), valid.subarray(0, -1)) === 0) return 0;
  let nulls = 0;
  for (let at = 0; at < valid.length; at++)
    for (let bits = ~(valid[at] as number) & 0xff; bits; bits &= bits - 1) nulls++;
  return nulls;
}

/** Encodes the file piece by piece, in this order: `start`, a `batch` at a time, and `end`. */
export class ColumnFile {
  private readonly schema: Flat;
  private readonly blocks: number[][] = [];
  private size = 0;

  constructor(name: string, type: ColumnType) {
    const field = { table: [{ text: name }, 1, ...typeOf(type), undefined, { tables: [] }] };
    this.schema = { table: [0, { tables: [field] }] };
  }

  start(): Uint8Array[] {
    const bytes = Buffer.concat([Buffer.from(`${MAGIC}\0\0`), message(SCHEMA, this.schema, 0)]);
    this.size = bytes.length;
    return [bytes];
  }

  /** The batch's buffers are among the pieces, and are not copied. */
  batch({ rows, values, texts, valid }: ColumnBatch): Uint8Array[] {
    const nulls = valid ? nullsIn(valid) : 0;
    const buffers = [valid && nulls > 0 ? valid : PADDING.subarray(0, 0), values, ...(texts ? [texts] : [])];
    const [places, body]: [number[][], Uint8Array[]] = [[], []];
    let bodyBytes = 0;
    for (const buffer of buffers) {
      const padding = PADDING.subarray(0, -buffer.length & 7);
      places.push([bodyBytes, buffer.length]);
      body.push(...[buffer, padding].filter(({ length }) => length > 0));
      bodyBytes += buffer.length + padding.length;
    }
    const fields = [rows, { structs: [[rows, nulls]] }, { structs: places }, undefined, texts && { structs: [[1]] }];
    const header = message(BATCH, { table: fields }, bodyBytes);
    this.blocks.push([this.size, header.length, bodyBytes]);
    this.size += header.length + bodyBytes;
    return [header, ...body];
  }

  end(): Uint8Array[] {
    const footer = flatBuffer({ table: [VERSION_5, this.schema, { structs: [] }, { structs: this.blocks }] });
    return [Buffer.concat([int32s(CONTINUES, 0), footer, int32s(footer.length), Buffer.from(MAGIC)])];
  }
}
