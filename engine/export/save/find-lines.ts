// Where some rows of a text file lie, byte for byte.
import type { Text } from '../../formats/csv/read/text.ts';
import { withTable } from '../../formats/csv/read/table.ts';
import { Tokenizer } from '../../formats/csv/read/tokenizer.ts';
import type { Unpacked } from '../../formats/csv/read/unpack.ts';
import type { RowIndex } from '../../formats/row-index.ts';
import type { Cell } from '../../model/column.ts';
import type { ReadOptions } from '../../model/read-options.ts';
import type { Bytes } from '../../store/bytes.ts';
import { firstAtLeast } from '../copy/windows.ts';
import type { Codec } from '../encode.ts';

/** A row as it stands in the file, with its line end if it has one. */
export interface Line {
  offset: number;
  text: string;
  cells: Cell[];
}

const CHUNK_BYTES = 2 ** 20;
/** The index counts one byte for the end of the last row, which may have three, or none. */
const MORE_END_BYTES = 2;

/** The `rows` ascend. Only the stretches that hold them are read. */
export async function indexedLines({ marks, dialect, name }: RowIndex, bytes: Bytes, rows: number[]) {
  const lines = new Map<number, Line>();
  const wanted = new Set(rows);
  for (const mark of new Set(rows.map((row) => firstAtLeast(marks.rows, row + 1, 0) - 1))) {
    let [row = 0, offset = 0] = [marks.rows[mark], marks.offsets[mark]];
    const [after, end] = [marks.rows[mark + 1] ?? row, marks.offsets[mark + 1] ?? offset];
    const tokenizer = new Tokenizer(dialect, name);
    tokenizer.onLine = (text, record) => {
      const isRow = row < after && !(marks.filled && record?.cells.length === 0);
      if (isRow && wanted.has(row)) lines.set(row, { offset, text, cells: record?.cells ?? [] });
      offset += Buffer.byteLength(text);
      row += Number(isRow);
    };
    tokenizer.push((await bytes.read(offset, end - offset + MORE_END_BYTES)).toString(), true);
  }
  return lines;
}

function countOf(text: string, mark: string): number {
  let count = 0;
  for (let at = text.indexOf(mark); at >= 0; at = text.indexOf(mark, at + 1)) count++;
  return count;
}

/** The offsets after so many of these characters, for some ascending `counts`. */
async function offsetsAfter(bytes: Bytes, characters: Buffer[], counts: number[]): Promise<number[]> {
  const size = characters[0]?.length ?? 1;
  const [one, other = one] = characters.map((character) => character.readUIntLE(0, size));
  const offsets: number[] = counts.filter((count) => count === 0);
  for (let [start, seen] = [0, 0]; start < bytes.size && offsets.length < counts.length; start += CHUNK_BYTES) {
    const chunk = await bytes.read(start, CHUNK_BYTES);
    for (let at = 0; at + size <= chunk.length; at += size) {
      const unit = size === 1 ? chunk[at] : chunk.readUIntLE(at, size);
      if (unit !== one && unit !== other) continue;
      if (++seen === counts[offsets.length]) offsets.push(start + at + size);
    }
  }
  return offsets;
}

/**
 * As `indexedLines`, for a file without an index, which is read up to the last of the rows. A line's offset is found by
 * counting the line breaks before it, since decoded text need not encode back to the same bytes.
 */
export async function readLines(
  { bytes, content, options }: { bytes: Bytes; content: Unpacked; options: ReadOptions },
  { dialect: { eol } }: Pick<Text, 'dialect'>,
  codec: Codec,
  rows: number[],
  signal: AbortSignal,
): Promise<Map<number, Line>> {
  const ends = eol === null ? ['\n', '\r'] : [eol];
  // The lines that have been read and may yet prove to be rows. For now, an `offset` counts line breaks.
  let [recent, breaks]: [(Line & { line: number })[], number] = [[], 0];
  const onLine: Tokenizer['onLine'] = (text, record) => {
    if (record) recent.push({ offset: breaks, text, cells: record.cells, line: record.line });
    for (const end of ends) breaks += countOf(text, end);
  };
  const found: Line[] = [];
  await withTable(
    content,
    options,
    [],
    async (table) => {
      for (let batch, first = 0; found.length < rows.length && (batch = await table.next()); first += batch.length) {
        signal.throwIfAborted();
        const numbers = recent.map(({ line }) => line);
        const placeOf = (line = 0) => firstAtLeast(numbers, line, 0);
        for (let row; (row = batch[(rows[found.length] ?? Infinity) - first]);)
          found.push(recent[placeOf(row.line)] as Line);
        recent = recent.slice(placeOf(batch.at(-1)?.line));
      }
    },
    onLine,
  );

  const counts = found.map(({ offset }) => offset);
  const offsets = await offsetsAfter(bytes, ends.map(codec.encode), counts);
  const mark = codec.encode('\ufeff');
  if (offsets[0] === 0 && codec.decode(mark) === '\ufeff')
    while ((await bytes.read(offsets[0], mark.length)).equals(mark)) offsets[0] += mark.length;
  return new Map(found.map((line, at) => [rows[at] as number, { ...line, offset: offsets[at] ?? bytes.size }]));
}
