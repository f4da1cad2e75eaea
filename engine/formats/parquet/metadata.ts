// A Parquet footer. Its row groups are decoded one at a time, since ten thousand at once take hundreds of megabytes.
import { parquetMetadata, parquetSchema, type SchemaElement, type SchemaTree } from 'hyparquet';
import { CompressionCodecs } from 'hyparquet/src/constants.js';
import { readZigZagBigInt } from 'hyparquet/src/thrift.js';
import type { Bytes } from '../../store/bytes.ts';
import { footerOf } from '../columnar/footer.ts';
import { foreignFieldAt, type ForeignField } from './fields.ts';
import { i64, listOf, pathOf, STRUCT, structAt, walk, type Encoded } from './thrift.ts';

/** The fields that are used here, by their numbers in Parquet's Thrift definition. */
interface StoredGroup {
  field_1: {
    field_1?: Uint8Array;
    field_3?: {
      field_1: number;
      field_2: number[];
      field_3: Uint8Array[];
      field_4: number;
      field_5: bigint;
      field_6: bigint;
      field_7: bigint;
      field_9: bigint;
      field_11?: bigint;
      field_12?: Partial<Record<`field_${1 | 2 | 5 | 6}`, Uint8Array>> & { field_3?: bigint };
    };
  }[];
}

/** One leaf of one row group. The `type`, the `encodings` and the `codec` are Parquet's numbers. */
export interface Chunk {
  type: number;
  encodings: number[];
  path: Uint8Array[];
  codec: number;
  values: number;
  start: number;
  /** Where its dictionary ends, if the footer tells of one. */
  dataStart: number;
  size: number;
  unpackedSize: number;
  nulls?: number;
  /** Bounds of its values, in the plain encoding. */
  least?: Buffer;
  most?: Buffer;
  /** The bounds are of the older kind, which takes every value for a signed one. */
  hasOldBounds: boolean;
}

export interface RowGroup {
  rows: number;
  chunks(): Chunk[];
}

export interface Metadata {
  /** The footer's bytes, including its length and the closing `PAR1`. */
  footer: Buffer;
  schema: SchemaElement[];
  tree: SchemaTree;
  /** In base64, or empty. */
  arrowSchema: string;
  /** The sum of the row groups' rows. `statedRows` is the footer's own total, which may be wrong. */
  rows: number;
  statedRows: number;
  groups: RowGroup[];
  foreignFields: ForeignField[];
  /** The same footer with other row groups. */
  withGroups(groups: Encoded[], rows: number): Buffer;
}

export const ARROW_SCHEMA = 'ARROW:schema';
const [ROWS, GROUPS, GROUP, GROUP_ROWS] = [3, 4, pathOf(4, 0), pathOf(4, 3)];

export const codecOf = ({ codec }: Chunk): string => CompressionCodecs[codec] ?? '';

export const leavesBelow = (node: SchemaTree): SchemaTree[] =>
  node.children.length > 0 ? node.children.flatMap(leavesBelow) : [node];

export interface Leaf {
  element: SchemaElement;
  /** Its place among the chunks of a row group. */
  at: number;
  /** Its highest levels of repetition and of definition. */
  repeats: number;
  defines: number;
}

/** The leaves of each column. */
export function leavesOf({ tree }: Metadata): Leaf[][] {
  let count = 0;
  function below({ element, children }: SchemaTree, above = { repeats: 0, defines: 0 }): Leaf[] {
    const { repetition_type: kind } = element;
    const own = {
      repeats: above.repeats + Number(kind === 'REPEATED'),
      defines: above.defines + Number(kind !== 'REQUIRED'),
    };
    return children.length > 0 ? children.flatMap((child) => below(child, own)) : [{ element, at: count++, ...own }];
  }
  return tree.children.map((node) => below(node));
}

/** The Arrow message in a footer, which starts with its length. Newer writers put that after a marker. */
export function arrowMessageOf({ arrowSchema }: Pick<Metadata, 'arrowSchema'>): Buffer {
  const message = Buffer.from(arrowSchema, 'base64');
  return message.subarray(message.toString('hex', 0, 4) === 'ffffffff' ? 8 : 4);
}

function chunksAt(footer: Buffer, position: number): Chunk[] {
  const view = (bytes?: Uint8Array) => bytes && Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  return structAt<StoredGroup>(footer, position).struct.field_1.flatMap(({ field_1: otherFile, field_3: stored }) => {
    if (!stored || otherFile?.length) return [];
    const { field_9: data, field_11: dictionary, field_12: statistics = {} } = stored;
    const start = Number(dictionary && (dictionary < data || !data) ? dictionary : data);
    const hasOldBounds = !statistics.field_5 && !statistics.field_6;
    return {
      type: stored.field_1,
      encodings: stored.field_2,
      path: stored.field_3,
      codec: stored.field_4,
      values: Number(stored.field_5),
      start,
      dataStart: Math.max(start, Number(data)),
      size: Number(stored.field_7),
      unpackedSize: Number(stored.field_6),
      nulls: statistics.field_3 === undefined ? undefined : Number(statistics.field_3),
      least: view(hasOldBounds ? statistics.field_2 : statistics.field_6),
      most: view(hasOldBounds ? statistics.field_1 : statistics.field_5),
      hasOldBounds,
    };
  });
}

/** Throws for a footer that cannot be parsed. */
export function parseFooter(footer: Buffer): Metadata {
  const view = new DataView(footer.buffer, footer.byteOffset, footer.length);
  const countAt = (header: number) => Number(readZigZagBigInt({ view, offset: header + 1 }));
  const [groups, foreignFields]: [RowGroup[], ForeignField[]] = [[], []];
  const spans = new Map<number, [start: number, end: number]>();
  let groupRows = NaN;
  walk(footer, (path, type, start, end) => {
    if (path === ROWS || path === GROUPS) spans.set(path, [start, end]);
    else if (path === GROUP_ROWS) groupRows = countAt(start);
    else if (path === GROUP) groups.push({ rows: groupRows, chunks: () => chunksAt(footer, start) });
    else {
      const foreign = foreignFieldAt(footer, path, type, start);
      if (foreign) foreignFields.push(foreign);
    }
  });
  const [[rowsStart, rowsEnd] = [], [groupsStart, groupsEnd] = []] = [spans.get(ROWS), spans.get(GROUPS)];
  if (rowsStart === undefined || groupsStart === undefined || rowsEnd !== groupsStart)
    throw new RangeError('the footer lacks its rows');

  function withGroups(others: Encoded[], rows: number): Buffer {
    const made = Buffer.concat([
      footer.subarray(0, (rowsStart as number) + 1),
      i64(rows)[1],
      footer.subarray(groupsStart, (groupsStart as number) + 1),
      listOf(STRUCT, others)[1],
      footer.subarray(groupsEnd),
    ]);
    made.writeUInt32LE(made.length - 8, made.length - 8);
    return made;
  }
  const { schema, key_value_metadata } = parquetMetadata(new Uint8Array(withGroups([], 0)), { geoparquet: false });
  return {
    footer,
    schema,
    tree: parquetSchema({ schema }),
    arrowSchema: key_value_metadata?.find(({ key }) => key === ARROW_SCHEMA)?.value ?? '',
    rows: groups.reduce((sum, { rows }) => sum + rows, 0),
    statedRows: countAt(rowsStart),
    groups,
    foreignFields,
    withGroups,
  };
}

export const readMetadata = async (bytes: Bytes): Promise<Metadata> =>
  parseFooter((await footerOf(bytes, 'Parquet', 'PAR1')).footer);
