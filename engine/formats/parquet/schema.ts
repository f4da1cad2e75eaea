// Rewrites the schema in a Parquet footer where Polars would refuse it or misread it. The data pages stay as they are.
import { parquetSchema, type FileMetaData, type SchemaElement, type SchemaTree } from 'hyparquet';
import { ParquetTypes } from 'hyparquet/src/constants.js';
import { deserializeTCompactProtocol } from 'hyparquet/src/thrift.js';

const REPETITIONS = ['REQUIRED', 'OPTIONAL', 'REPEATED'];
const UNKNOWN_TO_POLARS = ['INTERVAL', 'VARIANT', 'GEOMETRY', 'GEOGRAPHY'];
const LIST = 3;
const INT96_BYTES = 12;
// Thrift's compact encoding: the types of fields, and the start of a footer up to its list of schema elements.
const [I32, I64, TEXT, STRUCT] = [5, 6, 8, 12];
const OPENING = /^15..19/;
const OPENING_BYTES = 3;

export const annotationOf = ({ logical_type, converted_type }: SchemaElement): string =>
  converted_type ?? logical_type?.type ?? '';

/** Its annotation is newer than either reader, or one that Polars refuses. */
const isUnknown = (element: SchemaElement): boolean =>
  UNKNOWN_TO_POLARS.includes(annotationOf(element)) || (element.logical_type !== undefined && !annotationOf(element));

export const rowsOf = ({ row_groups }: FileMetaData): number =>
  row_groups.reduce((sum, { num_rows }) => sum + Number(num_rows), 0);

const varint = (value: number): number[] =>
  value < 128 ? [value] : [(value % 128) + 128, ...varint(Math.floor(value / 128))];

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
function rewrite(node: SchemaTree, undecoded: SchemaElement[], parent?: SchemaTree): (Buffer | null)[][] {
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
export function withReadableSchema(footer: Buffer, metadata: FileMetaData, undecoded: SchemaElement[]): Buffer {
  const places = rewrite(parquetSchema(metadata), undecoded);
  const rows = rowsOf(metadata);
  const sound = places.flat().every((element) => element === null) && Number(metadata.num_rows) === rows;
  if (sound || !OPENING.test(footer.toString('hex', 0, OPENING_BYTES))) return footer;
  const listHeader = (count: number) => (count < 15 ? [(count << 4) | STRUCT] : [0xf0 | STRUCT, ...varint(count)]);
  const view = new DataView(footer.buffer, footer.byteOffset, footer.length);
  const reader = { view, offset: OPENING_BYTES + listHeader(places.length).length };
  const elements = places.flatMap((place) => {
    const start = reader.offset;
    deserializeTCompactProtocol(reader);
    return place.map((element) => element ?? footer.subarray(start, reader.offset));
  });
  const opening = [footer.subarray(0, OPENING_BYTES), Buffer.from(listHeader(elements.length))];
  const mended = Buffer.concat([...opening, ...elements, ...withRowCount(footer.subarray(reader.offset), rows)]);
  mended.writeUInt32LE(mended.length - 8, mended.length - 8);
  return mended;
}
