// The outputs that have a line for each row. Polars spells the rows; on their way we count them, escape formulas, transcode and compress.
import { createReadStream } from 'node:fs';
import { appendFile, truncate } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline } from 'node:stream';
import { StringDecoder } from 'node:string_decoder';
import { createGzip } from 'node:zlib';
import type { Frame } from '../polars/frame.ts';
import { csvFormat, ndjsonFormat } from '../polars/sink-formats.ts';
import { sinkFile } from '../polars/sink.ts';
import { ProblemError } from '../model/problem.ts';
import { copyRows } from './copy/copy-rows.ts';
import { csvLine, type Dialect } from './dialect.ts';
import { asDocument } from './documents/documents.ts';
import { codecOf, isUtf8 } from './encode.ts';
import { copiedHeader } from './header.ts';
import type { ExportPlan } from './layout.ts';
import { scratchFolder } from '../store/cache.ts';
import type { Meter } from '../store/meter.ts';
import { owned, writeChunks, type ByteSink } from '../store/byte-sink.ts';
import type { Piece } from '../run/spill/spill.ts';
import { statIfThere } from '../store/safe-write.ts';
import { blameCache } from '../store/write-error.ts';
import { openScanner } from './line-scanner.ts';
import { withInsertions, type Insertion } from './margins.ts';
import { tallied } from './tally.ts';
import { tailFile, streamWritten, type Chunks } from '../store/stream-written.ts';

export type TextLayout = Pick<ExportPlan, 'stage' | 'fields' | 'header' | 'options' | 'dialect' | 'copy' | 'texts'> & {
  /** Goes before everything, as the line end that a file lacks when rows are added to it. */
  lead?: string;
  /** The titles and comments of the file that is replaced. */
  kept?: Insertion[];
};

const BOM = '\ufeff';
const GZIP_CHUNK_BYTES = 2 ** 18;

function rowsFormat({ dialect }: TextLayout, include_header = false) {
  if (!dialect) return ndjsonFormat();
  return csvFormat({ ...dialect, include_header, include_bom: false, gzip: false });
}

async function* formatted(pieces: Piece[], layout: TextLayout): Chunks {
  for (const { frame, discard } of pieces) {
    yield* streamWritten((inlet) => sinkFile(frame, inlet, rowsFormat(layout)));
    await discard();
  }
}

async function headerLine({ header, copy }: TextLayout, dialect: Dialect): Promise<Buffer> {
  const line = copy ? await copiedHeader(header, copy.table.index, dialect) : csvLine(header, dialect);
  return Buffer.from(line + dialect.line_terminator);
}

/** The header and the rows in UTF-8. A chunk stays valid until two more have been asked for. */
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

/** The lines in the dialect's encoding. */
export async function* encoded(lines: Chunks, { dialect, lead = '' }: TextLayout): Chunks {
  const encoding = dialect?.encoding ?? 'utf-8';
  const codec = isUtf8(encoding) ? undefined : await codecOf(encoding);
  const opening = (dialect?.include_bom ? BOM : '') + lead;
  if (opening) yield codec?.encode(opening) ?? Buffer.from(opening);
  if (!codec) return yield* lines;
  const [decoder, scanner] = [new StringDecoder(), await openScanner(dialect)];
  for await (const chunk of lines) {
    const text = decoder.write(chunk);
    const bytes = codec.encode(text);
    const misfit = codec.misfit(text, bytes);
    scanner.feed(misfit ? Buffer.from(text.slice(0, misfit.at)) : chunk);
    if (misfit) {
      const { character } = misfit;
      throw new ProblemError({ kind: 'unfit-character', character, encoding, row: scanner.rows() + 1 });
    }
    yield bytes;
  }
}

/** Whether the file is just what Polars writes, so that it can go there without passing through us. */
function isPolarsOwn({ options, dialect, header, fields, copy, kept }: TextLayout): boolean {
  if (copy || kept?.length || options.gzip || options.append) return false;
  if (!dialect) return options.format === 'ndjson';
  const names = fields.map(({ name }) => name);
  const named =
    !names.includes('') && csvLine(header, dialect) === csvLine(names, { ...dialect, ownQuoting: undefined });
  return isUtf8(dialect.encoding) && !dialect.include_bom && named;
}

/**
 * Polars writes the file while it is read back to count rows and find formulas. From the first formula on, the escaped
 * text goes to a scratch file, which then replaces that part of the file.
 */
async function writeDirectly(frame: Frame, layout: TextLayout, file: string, meter: Meter): Promise<void> {
  const format = rowsFormat(layout, layout.dialect?.include_header);
  const written = tailFile(file, (path) => sinkFile(frame, path, format));
  let [isMarked, same] = [false, 0];
  let aside: Awaited<ReturnType<typeof scratchFolder>> | undefined;
  try {
    for await (const chunk of tallied(written, layout, meter, () => (isMarked = true))) {
      meter.add({ bytes: chunk.length });
      if (!isMarked) same += chunk.length;
      else await appendFile(join((aside ??= await scratchFolder()).path, 'rest'), chunk).catch(blameCache);
    }
    if (!aside) return;
    await truncate(file, same);
    for await (const chunk of createReadStream(join(aside.path, 'rest'), { highWaterMark: 2 ** 20 }))
      await appendFile(file, chunk as Buffer);
  } finally {
    await aside?.remove();
  }
}

export async function writeText(pieces: Piece[], layout: TextLayout, sink: ByteSink, meter: Meter): Promise<void> {
  const { options, dialect, kept } = layout;
  const only = pieces.length === 1 ? pieces[0] : undefined;
  if (only && typeof sink === 'string' && isPolarsOwn(layout) && (await statIfThere(sink))?.isFile())
    return writeDirectly(only.frame, layout, sink, meter);
  const lines = asDocument(tallied(utf8Of(pieces, layout), layout, meter), layout);
  const bytes = encoded(dialect && kept?.length ? withInsertions(lines, kept, dialect) : lines, layout);
  // A failure on either side also ends the compressor, and so reaches `writeChunks`.
  await writeChunks(
    options.gzip ? pipeline(owned(bytes), createGzip({ chunkSize: GZIP_CHUNK_BYTES }), () => {}) : bytes,
    sink,
    meter,
  );
}
