// CSV, TSV and NDJSON. Polars spells the rows; on their way we count them, look for formulas, transcode and compress.
import { pipeline } from 'node:stream';
import { StringDecoder } from 'node:string_decoder';
import { createGzip } from 'node:zlib';
import { csvFormat, ndjsonFormat } from '../polars/sink-formats.ts';
import { sinkFile } from '../polars/sink.ts';
import { ProblemError } from '../model/problem.ts';
import { copyRows } from './copy/copy-rows.ts';
import { copiedHeader } from './copy/header.ts';
import { lineOf, type Dialect } from './dialect.ts';
import { codecOf, isUtf8 } from './encode.ts';
import type { ExportPlan } from './layout.ts';
import type { Meter } from '../store/meter.ts';
import { owned, writeChunks, type ByteSink } from '../store/byte-sink.ts';
import type { Piece } from '../run/outside-sort.ts';
import { statIfThere } from '../store/safe-write.ts';
import { openTally, type LineCounter } from './tally.ts';
import { tailFile, streamWritten, type Chunks } from '../store/stream-written.ts';

export type TextLayout = Pick<ExportPlan, 'fields' | 'header' | 'options' | 'dialect' | 'copy'> & {
  /** Goes before everything, as the line end that a file lacks when rows are added to it. */
  lead?: string;
};

const BOM = '\ufeff';
const GZIP_CHUNK_BYTES = 2 ** 18;

function rowsFormat({ dialect }: TextLayout, include_header = false) {
  if (!dialect) return ndjsonFormat();
  return csvFormat({ ...dialect, include_header, include_bom: false, gzip: false });
}

async function* formatted(pieces: Piece[], layout: TextLayout): Chunks {
  for (const { frame, discard } of pieces) {
    yield* streamWritten((path) => sinkFile(frame, path, rowsFormat(layout)));
    await discard();
  }
}

async function headerLine({ header, copy }: TextLayout, dialect: Dialect): Promise<Buffer> {
  const line = copy ? await copiedHeader(header, copy.table.index, dialect) : lineOf(header, dialect);
  return Buffer.from(line + dialect.line_terminator);
}

/** The header and the rows in UTF-8. A chunk is valid until the next but one is asked for. */
export async function* utf8Of(pieces: Piece[], layout: TextLayout): Chunks {
  const { dialect, copy } = layout;
  // Held back until the rows have begun, so that a query that fails prints nothing.
  let first = dialect?.include_header ? [await headerLine(layout, dialect)] : [];
  for await (const chunk of copy && dialect ? copyRows(copy, dialect) : formatted(pieces, layout)) {
    yield* [...first, chunk];
    first = [];
  }
  yield* first;
}

/** Tallies the lines, and gives them in the dialect's encoding. */
export async function* encoded(lines: Chunks, { dialect, lead = '' }: TextLayout, tally: LineCounter): Chunks {
  const encoding = dialect?.encoding ?? 'utf-8';
  const codec = isUtf8(encoding) ? undefined : await codecOf(encoding);
  const opening = (dialect?.include_bom ? BOM : '') + lead;
  if (opening) yield codec?.encode(opening) ?? Buffer.from(opening);
  const decoder = new StringDecoder();
  for await (const chunk of lines) {
    const text = codec ? decoder.write(chunk) : '';
    const bytes = codec?.encode(text) ?? chunk;
    const misfit = codec?.misfit(text, bytes);
    tally.feed(misfit ? Buffer.from(text.slice(0, misfit.at)) : chunk);
    if (misfit) {
      throw new ProblemError({ kind: 'unfit-character', character: misfit.character, encoding, row: tally.end() });
    }
    yield bytes;
  }
  tally.end();
}

/** Whether the file is just what Polars writes, so that it can go there without passing through us. */
function isPolarsOwn({ options, dialect, header, fields, copy }: TextLayout): boolean {
  if (copy || options.gzip || options.append) return false;
  if (!dialect) return true;
  const named = header.every((title, at) => title !== '' && title === fields[at]?.name);
  return isUtf8(dialect.encoding) && !dialect.include_bom && named;
}

export async function writeText(pieces: Piece[], layout: TextLayout, sink: ByteSink, meter: Meter): Promise<void> {
  const { options, dialect } = layout;
  const tally = await openTally(dialect, meter);
  const only = pieces.length === 1 ? pieces[0] : undefined;
  if (only && typeof sink === 'string' && isPolarsOwn(layout) && (await statIfThere(sink))?.isFile()) {
    const format = rowsFormat(layout, dialect?.include_header);
    for await (const chunk of tailFile(sink, (path) => sinkFile(only.frame, path, format))) {
      meter.add({ bytes: chunk.length });
      tally.feed(chunk);
    }
    return void tally.end();
  }
  const bytes = encoded(utf8Of(pieces, layout), layout, tally);
  // A failure on either side also ends the compressor, and so reaches `writeChunks`.
  await writeChunks(
    options.gzip ? pipeline(owned(bytes), createGzip({ chunkSize: GZIP_CHUNK_BYTES }), () => {}) : bytes,
    sink,
    meter,
  );
}
