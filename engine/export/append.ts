// Rows that are added to a file must have its columns, and take its spelling.
import { createReadStream } from 'node:fs';
import { basename } from 'node:path';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import type { ExportOptions } from '../protocol/export-options.ts';
import { ProblemError } from '../protocol/problem.ts';
import { openBytes, type Bytes } from '../read/bytes.ts';
import { openText } from '../read/csv/book.ts';
import { codecOf } from './encode.ts';
import { isDelimited, type Settled } from './format.ts';
import type { Layout } from './layout.ts';

/** What a file holds so far. */
export interface Existing {
  name: string;
  /** Its first line, as names. */
  columns: string[];
  /** Its spelling, as options. */
  options: ExportOptions;
  /** The line end that its last row lacks. */
  lead: string;
}

const START_BYTES = 2 ** 20;
const END_BYTES = 4;
const SAMPLE_ROWS = 100;
const GZIP_MARK = Buffer.of(0x1f, 0x8b);

const unfit = (file: string, reason: string) => new ProblemError({ kind: 'unwritable-target', file, reason });

async function unpackedEnds(path: string): Promise<{ start: Buffer; end: Buffer }> {
  let [start, end] = [Buffer.alloc(0), Buffer.alloc(0)];
  try {
    for await (const chunk of pipeline(createReadStream(path), createGunzip(), () => {}) as AsyncIterable<Buffer>) {
      if (start.length < START_BYTES) start = Buffer.concat([start, chunk]);
      end = Buffer.concat([end, chunk.subarray(-END_BYTES)]).subarray(-END_BYTES);
    }
  } catch {
    throw unfit(basename(path), 'its gzip data is damaged');
  }
  return { start, end };
}

async function endsOf(path: string, gzip: boolean): Promise<{ start: Buffer; end: Buffer }> {
  const bytes = await openBytes(path);
  try {
    const start = await bytes.read(0, START_BYTES);
    if (start.length > 0 && start.subarray(0, 2).equals(GZIP_MARK) !== gzip) {
      throw unfit(
        bytes.name,
        gzip ? 'it is not compressed, and the new rows are' : 'it is compressed, and the new rows are not',
      );
    }
    if (gzip && start.length > 0) return await unpackedEnds(path);
    return { start, end: await bytes.read(Math.max(0, bytes.size - END_BYTES), END_BYTES) };
  } finally {
    await bytes.close();
  }
}

function keysOf(line: string, name: string): string[] {
  try {
    return Object.keys(JSON.parse(line) as object);
  } catch {
    throw unfit(name, 'its first line is not JSON, so NDJSON cannot be added to it');
  }
}

/** Undefined for an empty file, which is written like a new one. */
export async function readExisting(path: string, asked: Settled): Promise<Existing | undefined> {
  const name = basename(path);
  const { start, end } = await endsOf(path, asked.gzip ?? false);
  if (start.length === 0) return undefined;
  if (!isDelimited(asked.format)) {
    const [line = ''] = String(start).trimStart().split('\n', 1);
    return { name, columns: keysOf(line, name), options: {}, lead: end.at(-1) === 10 ? '' : '\n' };
  }

  const read = async (position: number, length: number) => start.subarray(position, position + length);
  const bytes: Bytes = { name, size: start.length, read, close: async () => {} };
  const { separator, encoding, quote_char } = asked;
  const given = {
    has_header: true,
    ...(separator && { separator }),
    ...(encoding && { encoding }),
    ...(quote_char && { quote_char }),
  };
  const [head] = await (await openText(bytes)).heads([0], SAMPLE_ROWS, given);
  const detected = head?.detected ?? {};
  const codec = await codecOf(detected.encoding ?? 'utf-8');
  const lineEnd = /\r\n|\n|\r/.exec(codec.decode(start))?.[0] ?? asked.line_terminator;
  const ended = ['\n', '\r'].map(codec.encode).some((bytes) => end.subarray(-bytes.length).equals(bytes));
  const hasFractions = head?.columns.some(({ kind }) => kind === 'float' || kind === 'decimal');
  return {
    name,
    columns: head?.columns.map((column) => column.name) ?? [],
    options: {
      separator: detected.separator,
      quote_char: detected.quote_char ?? quote_char,
      encoding: detected.encoding,
      line_terminator: asked.line_terminator ?? lineEnd,
      decimal_comma: asked.decimal_comma ?? (hasFractions ? (detected.decimal_comma ?? false) : undefined),
      include_bom: false,
    },
    lead: ended ? '' : (lineEnd ?? '\n'),
  };
}

/** Without a header only the number of columns can be checked. JSON's keys may come in any order. */
export function checkColumns({ name, columns }: Existing, { header, fields, dialect }: Layout): void {
  const given = fields.map((field) => field.name);
  const fits = (column: string, at: number) =>
    dialect ? !dialect.include_header || column === given[at] || column === header[at] : given.includes(column);
  if (columns.length !== given.length || !columns.every(fits)) {
    throw new ProblemError({ kind: 'append-mismatch', file: name, has: columns, given });
  }
}
