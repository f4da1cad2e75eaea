// Rows that are added to a file must have its columns, and take its spelling.
import { basename } from 'node:path';
import type { ExportOptions } from '../model/export-options.ts';
import { ProblemError } from '../model/problem.ts';
import { packedFile } from '../model/problems/csv.ts';
import type { Bytes } from '../store/bytes.ts';
import { withBytes } from '../store/with-bytes.ts';
import { withTable } from '../formats/csv/read/table.ts';
import { unpack, type Unpacked } from '../formats/csv/read/unpack.ts';
import { codecOf } from './encode.ts';
import { isDelimited, type ResolvedOptions } from './format.ts';
import type { ExportPlan } from './layout.ts';
import { kindOf } from '../model/dtype.ts';

/** What a file holds so far. */
export interface ExistingFile {
  name: string;
  /** Its first line, as names. */
  columns: string[];
  /** Its dialect, as export options. */
  options: ExportOptions;
  /** The line end that its last row lacks. */
  lead: string;
}

/** The most bytes that a line feed takes in any encoding. */
const END_BYTES = 4;

const unfit = (file: string, reason: string) => new ProblemError({ kind: 'unwritable-target', file, reason });

async function endOf(bytes: Bytes, content: Unpacked): Promise<Buffer> {
  if (!content.packed) return bytes.read(Math.max(0, bytes.size - END_BYTES), END_BYTES);
  let end = Buffer.alloc(0);
  for await (const chunk of content.chunks())
    end = Buffer.concat([end, chunk.subarray(-END_BYTES)]).subarray(-END_BYTES);
  return end;
}

async function existingJson(content: Unpacked, end: Buffer): Promise<ExistingFile> {
  const start: Buffer[] = [];
  for await (const chunk of content.chunks()) {
    start.push(chunk);
    if (chunk.includes('\n')) break;
  }
  const [line = ''] = String(Buffer.concat(start)).trimStart().split('\n', 1);
  try {
    const columns = Object.keys(JSON.parse(line) as object);
    return { name: content.name, columns, options: {}, lead: String(end).endsWith('\n') ? '' : '\n' };
  } catch {
    throw unfit(content.name, 'its first line is not JSON, so NDJSON cannot be added to it');
  }
}

function existingCsv(content: Unpacked, end: Buffer, asked: ResolvedOptions): Promise<ExistingFile> {
  const { separator, encoding, quote_char } = asked;
  // With `has_header` forced, a first row of values could make the reader choose a dialect that reads it as one name.
  const has_header = asked.include_header === false ? undefined : true;
  return withTable(content, { has_header, separator, encoding, quote_char }, undefined, async (table) => {
    for (const row of table.sample) table.typing.seeRow(row);
    const { names, readings, decimalComma } = table.findings();
    const { dialect, decoder, tokenizer } = table.text;
    const { encode } = await codecOf(decoder.encoding);
    const ended = ['\n', '\r'].map(encode).some((lineEnd) => end.subarray(-lineEnd.length).equals(lineEnd));
    const hasFractions = readings.some(({ type }) => ['float', 'decimal'].includes(kindOf(type)));
    const options: ExportOptions = {
      separator: names.length > 1 ? dialect.separator : separator,
      quote_char: dialect.quote ?? quote_char,
      quote_style: asked.quote_style ?? (table.quotesAll ? 'always' : 'necessary'),
      encoding: decoder.encoding,
      line_terminator: asked.line_terminator ?? tokenizer.lineEnd,
      decimal_comma: asked.decimal_comma ?? (hasFractions ? decimalComma : undefined),
      include_bom: false,
    };
    return { name: content.name, columns: names, options, lead: ended ? '' : (options.line_terminator ?? '\n') };
  });
}

/** Undefined for an empty file, which is written like a new one. */
export const readExisting = (path: string, asked: ResolvedOptions): Promise<ExistingFile | undefined> =>
  withBytes(path, basename(path), async (bytes) => {
    if (bytes.size === 0) return undefined;
    const content = await unpack(bytes);
    if (content.packed && content.packed !== 'gzip')
      throw unfit(bytes.name, `it is ${packedFile(content.packed)}, and rows can be added only to plain text or gzip`);
    if (!!content.packed !== asked.gzip) {
      throw unfit(
        bytes.name,
        content.packed ? 'it is compressed, and the new rows are not' : 'it is not compressed, and the new rows are',
      );
    }
    const end = await endOf(bytes, content);
    if (end.length === 0) return undefined;
    return isDelimited(asked.format) ? existingCsv(content, end, asked) : existingJson(content, end);
  });

/** Without a header only the number of columns can be checked. A title may have been escaped, and JSON's keys may come in any order. */
export function checkColumns({ name, columns }: ExistingFile, { fields, dialect }: ExportPlan): void {
  const given = fields.map((field) => field.name);
  const fits = (column: string, at: number) =>
    dialect ? !dialect.include_header || [given[at], `'${given[at]}`].includes(column) : given.includes(column);
  if (columns.length !== given.length || !columns.every(fits)) {
    throw new ProblemError({ kind: 'append-mismatch', file: name, has: columns, given });
  }
}
