// Rewrites the schema in a Parquet footer where Polars would refuse it or misread it. The data pages stay as they are.
import { parquetSchema, type FileMetaData, type SchemaElement, type SchemaTree } from 'hyparquet';
import { ParquetTypes } from 'hyparquet/src/constants.js';
import { deserializeTCompactProtocol } from 'hyparquet/src/thrift.js';

const REPETITIONS = ['REQUIRED', 'OPTIONAL', 'REPEATED'];
const UNKNOWN_TO_POLARS = ['INTERVAL', 'VARIANT', 'GEOMETRY', 'GEOGRAPHY'];
const LIST = 3;
const INT96_BYTES = 12;
// Thrift's compact encoding: the types of fields, and the start of a footer up to its list of schema elements.
const [I32, TEXT, STRUCT] = [5, 8, 12];
const OPENING = /^15..19/;
const OPENING_BYTES = 3;

export const annotationOf = ({ logical_type, converted_type }: SchemaElement): string =>
  converted_type ?? logical_type?.type ?? '';

const varint = (value: number): number[] => (value < 128 ? [value] : [(value & 127) | 128, ...varint(value >>> 7)]);

/** A schema element with no annotation, or with only the mark of a list. */
function encode(
  { type, type_length, repetition_type = 'REQUIRED', name, num_children }: SchemaElement,
  mark?: number,
): Buffer {
  const fields = [
    type && ParquetTypes.indexOf(type),
    type_length,
    REPETITIONS.indexOf(repetition_type),
    Buffer.from(name),
    num_children,
    mark,
  ];
  let last = -1;
  const bytes = fields.flatMap((value, id) => {
    if (value === undefined) return [];
    const step = (id - last) << 4;
    last = id;
    return typeof value === 'number'
      ? [step | I32, ...varint(value * 2)]
      : [step | TEXT, ...varint(value.length), ...value];
  });
  return Buffer.from([...bytes, 0]);
}

/** Protobuf's writers repeat a field with no list around it, and Polars then gives empty lists. */
function isBareList({ element }: SchemaTree, parent: SchemaTree): boolean {
  const wraps = /^(LIST|MAP|MAP_KEY_VALUE)$/.test(annotationOf(parent.element));
  return element.repetition_type === 'REPEATED' && !wraps;
}

/** The elements to write in each one's place, in the footer's order. Null keeps the element's own bytes. */
function rewrite(node: SchemaTree, asBytes: SchemaElement[], parent?: SchemaTree): (Buffer | null)[][] {
  const { element, children } = node;
  if (asBytes.includes(element))
    return [[encode({ ...element, type: 'FIXED_LEN_BYTE_ARRAY', type_length: INT96_BYTES })]];
  const own = UNKNOWN_TO_POLARS.includes(annotationOf(element)) ? encode(element) : null;
  const below = children.flatMap((child) => rewrite(child, asBytes, node));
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

/** `footer` runs to the end of the file. `asBytes` are INT96 columns that Polars is to leave undecoded. */
export function withReadableSchema(footer: Buffer, metadata: FileMetaData, asBytes: SchemaElement[]): Buffer {
  const places = rewrite(parquetSchema(metadata), asBytes);
  if (places.flat().every((element) => element === null) || !OPENING.test(footer.toString('hex', 0, OPENING_BYTES)))
    return footer;
  const listHeader = (count: number) => (count < 15 ? [(count << 4) | STRUCT] : [0xf0 | STRUCT, ...varint(count)]);
  const view = new DataView(footer.buffer, footer.byteOffset, footer.length);
  const reader = { view, offset: OPENING_BYTES + listHeader(places.length).length };
  const elements = places.flatMap((place) => {
    const start = reader.offset;
    deserializeTCompactProtocol(reader);
    return place.map((element) => element ?? footer.subarray(start, reader.offset));
  });
  const opening = [footer.subarray(0, OPENING_BYTES), Buffer.from(listHeader(elements.length))];
  const mended = Buffer.concat([...opening, ...elements, footer.subarray(reader.offset)]);
  mended.writeUInt32LE(mended.length - 8, mended.length - 8);
  return mended;
}
