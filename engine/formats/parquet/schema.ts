// Rewrites the schema in a Parquet footer where Polars would refuse it or misread it. The data pages stay as they are.
import type { SchemaElement, SchemaTree } from 'hyparquet';
import { ParquetTypes } from 'hyparquet/src/constants.js';
import type { TimeUnit } from '../../model/dtype.ts';
import type { Metadata } from './metadata.ts';
import { binary, i32, I64, listHeader, structAt, structOf, varint } from './thrift.ts';

export const UNITS: Record<string, TimeUnit> = { MILLIS: 'ms', MICROS: 'us', NANOS: 'ns' };
const REPETITIONS = ['REQUIRED', 'OPTIONAL', 'REPEATED'];
const UNKNOWN_TO_POLARS = ['INTERVAL', 'VARIANT', 'GEOMETRY', 'GEOGRAPHY'];
const LIST = 3;
const INT96_BYTES = 12;
/** The start of a footer, up to its list of schema elements. */
const OPENING = /^15..19/;
const OPENING_BYTES = 3;

export const annotationOf = ({ logical_type, converted_type }: SchemaElement): string =>
  converted_type ?? logical_type?.type ?? '';

/** The unit of a time of day, or undefined for any other type. */
export function timeUnit({ logical_type, converted_type }: SchemaElement): TimeUnit | undefined {
  const unit = logical_type?.type === 'TIME' ? logical_type.unit : /^TIME_(\w+)/.exec(converted_type ?? '')?.[1];
  return UNITS[unit ?? ''];
}

/** Its annotation is newer than either reader, or one that Polars refuses. */
const isUnknown = (element: SchemaElement): boolean =>
  UNKNOWN_TO_POLARS.includes(annotationOf(element)) || (element.logical_type !== undefined && !annotationOf(element));

/** A schema element with no annotation, or with only the mark of a list. */
function encode(
  { type, type_length, repetition_type = 'REQUIRED', name, num_children }: SchemaElement,
  mark?: number,
): Uint8Array {
  const ifGiven = (value?: number) => (value === undefined ? undefined : i32(value));
  return structOf({
    1: type && i32(ParquetTypes.indexOf(type)),
    2: ifGiven(type_length),
    3: i32(REPETITIONS.indexOf(repetition_type)),
    4: binary(Buffer.from(name)),
    5: ifGiven(num_children),
    6: ifGiven(mark),
  })[1];
}

/** Protobuf's writers repeat a field with no list around it, and Polars then gives empty lists. */
function isBareList({ element }: SchemaTree, parent: SchemaTree): boolean {
  const wraps = /^(LIST|MAP|MAP_KEY_VALUE)$/.test(annotationOf(parent.element));
  return element.repetition_type === 'REPEATED' && !wraps;
}

/** The elements to write in each one's place, in the footer's order. Null keeps the element's own bytes. */
function rewrite(node: SchemaTree, undecoded: SchemaElement[], parent?: SchemaTree): (Uint8Array | null)[][] {
  const { element, children } = node;
  const bare: SchemaElement =
    element.type === 'INT96' ? { ...element, type: 'FIXED_LEN_BYTE_ARRAY', type_length: INT96_BYTES } : element;
  const own = isUnknown(element) || undecoded.includes(element) ? encode(bare) : null;
  const below = children.flatMap((child) => rewrite(child, undecoded, node));
  const list = parent && isBareList(node, parent) ? [encode({ name: element.name, num_children: 1 }, LIST)] : [];
  // Avro's older lists of lists are misread in the same way, and get the middle level that newer ones have.
  if (element.repetition_type === 'REPEATED' && annotationOf(element) === 'LIST') {
    const middle = encode({ name: 'list', repetition_type: 'REPEATED', num_children: 1 });
    return [[...list, middle, encode({ name: 'element', num_children: 1 }, LIST)], ...below];
  }
  // In a list of the older kind, a group called `array` is the item itself.
  const item = list.length > 0 && children.length > 0 ? encode({ ...element, name: 'array' }) : own;
  return [[...list, item], ...below];
}

/** `rest` follows the schema, and starts with the count of rows. Some writers leave that 0, and Polars then reads none. */
function withRowCount(rest: Buffer, rows: number): Buffer[] {
  if (rest[0] !== ((1 << 4) | I64)) return [rest];
  const last = rest.findIndex((byte, at) => at > 0 && byte < 128);
  return [rest.subarray(0, 1), Buffer.from(varint(rows * 2)), rest.subarray(last + 1)];
}

/** `footer` runs to the end of the file. Polars is to give the `undecoded` columns as they are stored. */
export function withReadableSchema(footer: Buffer, metadata: Metadata, undecoded: SchemaElement[]): Buffer {
  const places = rewrite(metadata.tree, undecoded);
  const { rows, statedRows } = metadata;
  const sound = places.flat().every((element) => element === null) && statedRows === rows;
  if (sound || !OPENING.test(footer.toString('hex', 0, OPENING_BYTES))) return footer;
  let end = OPENING_BYTES + listHeader(places.length).length;
  const elements = places.flatMap((place) => {
    const start = end;
    ({ end } = structAt(footer, start));
    return place.map((element) => element ?? footer.subarray(start, end));
  });
  const opening = [footer.subarray(0, OPENING_BYTES), listHeader(elements.length)];
  const mended = Buffer.concat([...opening, ...elements, ...withRowCount(footer.subarray(end), rows)]);
  mended.writeUInt32LE(mended.length - 8, mended.length - 8);
  return mended;
}
