// Some row groups and columns of a Parquet file, as a valid file of their own. Its other columns are blank.
import { open } from 'node:fs/promises';
import { Encodings, PageTypes, ParquetTypes } from 'hyparquet/src/constants.js';
import { fewAtOnce } from '../../store/remote/few-at-once.ts';
import { leavesOf, type Chunk, type Leaf, type Metadata, type RowGroup } from './metadata.ts';
import { BINARY, binary, I32, i32, i64, listOf, STRUCT, structOf, varint, type Encoded } from './thrift.ts';

/** Row groups and columns by their positions in the file, ascending. */
export interface Selection {
  groups: number[];
  columns: number[];
}

/** Bytes of the original, and their place in the part. */
interface Move {
  from: number;
  size: number;
  to: number;
}

export interface PartLayout {
  /** The number of bytes to fetch. */
  bytes: number;
  save(path: string, fetch: (start: number, end: number) => Promise<Buffer>): Promise<void>;
}

const MAGIC = Buffer.from('PAR1');
/** A request costs more than so many bytes between two chunks. */
const MOST_GAP = 2 ** 12;
const PIECE_BYTES = 2 ** 22;
const [PLAIN, RLE, KEYS] = (['PLAIN', 'RLE', 'RLE_DICTIONARY'] as const).map((name) => Encodings.indexOf(name)) as [
  number,
  number,
  number,
];
const WIDTHS: Record<string, number> = { INT32: 4, INT64: 8, INT96: 12, FLOAT: 4, DOUBLE: 8, BYTE_ARRAY: 4 };

function page(kind: 'DATA_PAGE' | 'DICTIONARY_PAGE', values: number, encoding: number, content: Buffer): Buffer {
  const size = i32(content.length);
  const own =
    kind === 'DATA_PAGE'
      ? { 5: structOf({ 1: i32(values), 2: i32(encoding), 3: i32(RLE), 4: i32(RLE) }) }
      : { 7: structOf({ 1: i32(values), 2: i32(encoding) }) };
  return Buffer.concat([structOf({ 1: i32(PageTypes.indexOf(kind)), 2: size, 3: size, ...own })[1], content]);
}

/** Nulls, or zeros for a leaf that cannot have nulls. One run holds them, however many they are. */
function blankPages(
  { element, repeats, defines }: Leaf,
  rows: number,
): { dictionary?: Buffer; data: Buffer; encoding: number } {
  const run = [...varint(rows * 2), 0];
  const sized = [run.length, 0, 0, 0, ...run];
  const data = (encoding: number, content: number[]) => ({
    data: page('DATA_PAGE', rows, encoding, Buffer.from(content)),
    encoding,
  });
  const levels = [repeats, defines].flatMap((highest) => (highest > 0 ? sized : []));
  if (element.type === 'BOOLEAN') return defines > 0 ? data(PLAIN, levels) : data(RLE, sized);
  // Polars reads its own categories only through a dictionary, so nulls get an empty one.
  const words = defines > 0 ? 0 : 1;
  const zero = Buffer.alloc(words * (WIDTHS[element.type ?? ''] ?? element.type_length ?? 0));
  return {
    dictionary: page('DICTIONARY_PAGE', words, PLAIN, zero),
    ...data(KEYS, [...levels, 1, ...(words ? run : [])]),
  };
}

const encodeChunk = ({ type, encodings, path, codec, values, start, dataStart, size, unpackedSize }: Chunk): Encoded =>
  structOf({
    2: i64(start),
    3: structOf({
      1: i32(type),
      2: listOf(I32, encodings.map(i32)),
      3: listOf(BINARY, path.map(binary)),
      4: i32(codec),
      5: i64(values),
      6: i64(unpackedSize),
      7: i64(size),
      9: i64(dataStart),
      11: dataStart > start ? i64(start) : undefined,
    }),
  });

/** Runs of moves that one request serves. */
function inRequests(moves: Move[]): Move[][] {
  const requests: Move[][] = [];
  let [start, end] = [-Infinity, -Infinity];
  for (const move of moves.toSorted((a, b) => a.from - b.from)) {
    if (move.from < end || move.from - end > MOST_GAP || move.from + move.size - start > PIECE_BYTES) {
      requests.push([]);
      start = move.from;
    }
    requests.at(-1)?.push(move);
    end = move.from + move.size;
  }
  return requests;
}

/** It throws for a footer that does not fit its schema or the file's `size`. */
export function layOutPart(metadata: Metadata, size: number, selection: Selection): PartLayout {
  const columns = leavesOf(metadata);
  const [leaves, kept] = [columns.flat(), new Set(selection.columns.flatMap((at) => columns[at] ?? []))];
  const [moves, blanks]: [Move[], { bytes: Buffer; to: number }[]] = [[], [{ bytes: MAGIC, to: 0 }]];
  let end = MAGIC.length;

  function moved(chunk: Chunk): Chunk {
    if (!(chunk.start >= 0 && chunk.start + chunk.size <= size)) throw new RangeError('a chunk lies outside the file');
    for (let at = 0; at < chunk.size; at += PIECE_BYTES)
      moves.push({ from: chunk.start + at, size: Math.min(PIECE_BYTES, chunk.size - at), to: end + at });
    return { ...chunk, start: end, dataStart: end + chunk.dataStart - chunk.start };
  }

  function blank(chunk: Chunk, leaf: Leaf, rows: number): Chunk {
    const { dictionary = Buffer.alloc(0), data, encoding } = blankPages(leaf, rows);
    const bytes = Buffer.concat([dictionary, data]);
    blanks.push({ bytes, to: end });
    const place = { start: end, dataStart: end + dictionary.length, size: bytes.length, unpackedSize: bytes.length };
    return { ...chunk, ...place, codec: 0, values: rows, encodings: [...new Set([PLAIN, RLE, encoding])] };
  }

  const groups = selection.groups.map((at) => metadata.groups[at] as RowGroup).filter(({ rows }) => rows > 0);
  const encoded = groups.map(({ rows, chunks }) => {
    const stored = chunks();
    let unpacked = 0;
    const placed = leaves.map((leaf) => {
      const chunk = stored[leaf.at];
      if (!chunk || ParquetTypes[chunk.type] !== leaf.element.type) throw new RangeError('a row group lacks a column');
      const own = kept.has(leaf) ? moved(chunk) : blank(chunk, leaf, rows);
      [end, unpacked] = [end + own.size, unpacked + own.unpackedSize];
      return encodeChunk(own);
    });
    return structOf({ 1: listOf(STRUCT, placed), 2: i64(unpacked), 3: i64(rows) });
  });
  const footer = metadata.withGroups(
    encoded,
    groups.reduce((sum, { rows }) => sum + rows, 0),
  );
  const requests = inRequests(moves);
  const spanOf = (run: Move[]): [number, number] => {
    const [first, last] = [run[0], run.at(-1)] as [Move, Move];
    return [first.from, last.from + last.size];
  };

  return {
    bytes: requests.map(spanOf).reduce((sum, [start, stop]) => sum + stop - start, 0),
    async save(path, fetch) {
      const file = await open(path, 'wx', 0o600);
      async function put(bytes: Buffer, to: number): Promise<void> {
        for (let at = 0; at < bytes.length;)
          at += (await file.write(bytes, at, bytes.length - at, to + at)).bytesWritten;
      }
      try {
        await fewAtOnce(requests, async (run) => {
          const [start, stop] = spanOf(run);
          const bytes = await fetch(start, stop);
          for (const { from, size, to } of run) await put(bytes.subarray(from - start, from - start + size), to);
        });
        await fewAtOnce([...blanks, { bytes: footer, to: end }], ({ bytes, to }) => put(bytes, to));
      } finally {
        await file.close();
      }
    },
  };
}
