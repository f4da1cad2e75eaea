// The first rows of one chunk. hyparquet decodes whole pages, so its decoders are given only the start of one.
import type { DataReader, DecodedArray, PageHeader, SchemaElement } from 'hyparquet';
import { deltaBinaryUnpack, deltaByteArray, deltaLengthByteArray } from 'hyparquet/src/delta.js';
import { byteStreamSplit, readRleBitPackedHybrid } from 'hyparquet/src/encoding.js';
import { readPlain } from 'hyparquet/src/plain.js';
import type { Bytes } from '../../../store/bytes.ts';
import { needsPolars, type Value } from '../../columnar/head/cells.ts';
import { partOf, startOf, type Start } from '../../columnar/head/unpack.ts';
import { codecOf, type Chunk, type Leaf } from '../metadata.ts';
import { pagesOf, type Page } from '../pages.ts';

export interface LeafValues {
  repetitions: number[];
  definitions: number[];
  /** The values that are not null. */
  values: Value[];
}

const MOST_VALUES = 2 ** 19;
const FIRST_BYTES = 2 ** 13;
/** These cannot be decoded in part. */
const WHOLE_PAGE = /^(DELTA|BYTE_STREAM_SPLIT)/;

/** `decode` fails where it runs past the bytes that it is given, and then gets more. */
async function fromStart<T>(start: Start, offset: number, decode: (reader: DataReader) => T): Promise<T> {
  for (let length = offset + FIRST_BYTES; ;) {
    const bytes = await start(length);
    try {
      return decode({ view: new DataView(bytes.buffer, bytes.byteOffset, bytes.length), offset });
    } catch (error) {
      if (bytes.length < length) throw error;
      length = bytes.length * 2;
    }
  }
}

function runs(reader: DataReader, width: number, count: number, length?: number): Uint32Array {
  const numbers = new Uint32Array(count);
  if (width > 24) throw needsPolars();
  if (width > 0) readRleBitPackedHybrid(reader, width, numbers, length);
  return numbers;
}

/** The first `count` of a page's `all` values. For a dictionary-encoded page, these are the keys. */
function decoded(
  reader: DataReader,
  encoding: string,
  element: SchemaElement,
  count: number,
  all: number,
): DecodedArray {
  const { type = 'BOOLEAN', type_length } = element;
  if (encoding === 'PLAIN') return readPlain(reader, type, count, type_length);
  if (encoding.endsWith('_DICTIONARY')) return runs(reader, reader.view.getUint8(reader.offset++), count, 0);
  if (encoding === 'RLE' && type === 'BOOLEAN') return Array.from(runs(reader, 1, count), Boolean);
  if (encoding === 'BYTE_STREAM_SPLIT' && /^(FLOAT|DOUBLE)$/.test(type))
    return byteStreamSplit(reader, all, type, undefined);
  if (encoding === 'DELTA_BINARY_PACKED') {
    const numbers = type === 'INT32' ? new Int32Array(all) : new BigInt64Array(all);
    deltaBinaryUnpack(reader, all, numbers);
    return numbers;
  }
  if (!/^DELTA_(LENGTH_)?BYTE_ARRAY$/.test(encoding)) throw needsPolars();
  const texts = new Array<Uint8Array>(all);
  (encoding === 'DELTA_BYTE_ARRAY' ? deltaByteArray : deltaLengthByteArray)(reader, all, texts);
  return texts;
}

/** In the second version of a page, the levels come first and are not packed. */
function contentOf(bytes: Bytes, chunk: Chunk, { header, start, end }: Page): { levels: Start; values: Start } {
  const second = header.data_page_header_v2;
  const plain = second ? second.repetition_levels_byte_length + second.definition_levels_byte_length : 0;
  const codec = second?.is_compressed === false || codecOf(chunk) === 'UNCOMPRESSED' ? undefined : codecOf(chunk);
  const values = startOf(
    partOf(bytes, start + plain, end - start - plain),
    codec,
    header.uncompressed_page_size - plain,
  );
  return { levels: second ? startOf(partOf(bytes, start, plain)) : values, values };
}

function levelsIn(
  reader: DataReader,
  { data_page_header: first, data_page_header_v2: second }: PageHeader,
  leaf: Leaf,
  count: number,
) {
  const levels = (highest: number, encoding = 'RLE', length?: number) => {
    if (highest > 0 && encoding !== 'RLE') throw needsPolars();
    return runs(reader, 32 - Math.clz32(highest), count, length);
  };
  const repetitions = levels(leaf.repeats, first?.repetition_level_encoding, second?.repetition_levels_byte_length);
  if (second) reader.offset = second.repetition_levels_byte_length;
  const definitions = levels(leaf.defines, first?.definition_level_encoding, second?.definition_levels_byte_length);
  return { repetitions, definitions, valuesAt: second ? 0 : reader.offset };
}

export async function firstOfChunk(bytes: Bytes, chunk: Chunk, leaf: Leaf, rows: number): Promise<LeafValues> {
  const found: LeafValues = { repetitions: [], definitions: [], values: [] };
  let dictionary: Start | undefined;
  let begun = 0;
  for await (const page of pagesOf(bytes, chunk)) {
    const { header } = page;
    const content = contentOf(bytes, chunk, page);
    if (header.type === 'DICTIONARY_PAGE') dictionary = content.values;
    const { num_values: total, encoding = '' } = header.data_page_header ?? header.data_page_header_v2 ?? {};
    if (!total) continue;
    const isWhole = WHOLE_PAGE.test(encoding);
    if (isWhole && total > MOST_VALUES) throw needsPolars();
    const count = Math.min(total, isWhole || leaf.repeats > 0 ? MOST_VALUES : rows - begun);
    const { repetitions, definitions, valuesAt } = await fromStart(content.levels, 0, (reader) =>
      levelsIn(reader, header, leaf, count),
    );
    let [taken, present] = [0, 0];
    for (; taken < count && (repetitions[taken] !== 0 || begun++ < rows); taken++) {
      found.repetitions.push(repetitions[taken] as number);
      found.definitions.push(definitions[taken] as number);
      if (definitions[taken] === leaf.defines) present++;
    }
    if (found.definitions.length >= MOST_VALUES) throw needsPolars();
    if (present > 0) {
      if (isWhole) await content.values(Infinity);
      const all = isWhole ? definitions.filter((level) => level === leaf.defines).length : present;
      const stored = await fromStart(content.values, valuesAt, (reader) =>
        decoded(reader, encoding, leaf.element, present, all),
      );
      const values = Array.from<Value>(stored.slice(0, present));
      const words = encoding.endsWith('_DICTIONARY') && (await wordsFor(values as number[], dictionary, leaf));
      for (const value of values) found.values.push(words ? words[value as number] : value);
    }
    // A row of lists may go on in the next page.
    if (begun >= rows + Math.sign(leaf.repeats)) break;
  }
  if (begun < rows) throw needsPolars();
  return found;
}

/** As much of a dictionary as these keys reach into. */
function wordsFor(keys: number[], dictionary: Start | undefined, { element }: Leaf): Promise<DecodedArray> {
  const count = keys.reduce((a, b) => Math.max(a, b)) + 1;
  if (!dictionary || count > MOST_VALUES) throw needsPolars();
  return fromStart(dictionary, 0, (reader) => decoded(reader, 'PLAIN', element, count, count));
}
