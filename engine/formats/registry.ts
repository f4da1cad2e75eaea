import { ProblemError } from '../model/problem.ts';
import type { ReadOptions } from '../model/read-options.ts';
import { isDatabaseUrl } from '../model/typed-url.ts';
import type { Bytes } from '../store/bytes.ts';
import { withBytes } from '../store/with-bytes.ts';
import { arrow } from './arrow/format.ts';
import { csv } from './csv/format.ts';
import type { Format, OutputFormat } from './format.ts';
import { html } from './html/format.ts';
import { json, ndjson } from './json/format.ts';
import { ods } from './ods/format.ts';
import { parquet } from './parquet/format.ts';
import { postgres } from './postgres/format.ts';
import { protectedWorkbook } from './protected/format.ts';
import { isRecipePath } from './recipe-name.ts';
import { sqlite } from './sqlite/format.ts';
import { xls } from './xls/format.ts';
import { xlsb } from './xlsb/format.ts';
import { xlsx } from './xlsx/format.ts';
import { xml2003 } from './xml2003/format.ts';
import { zipFormat } from './zip/format.ts';

/** In the order in which they are offered, and in which they sniff a file. */
export const FORMATS: Format[] = [
  csv,
  xlsx,
  xls,
  xlsb,
  ods,
  protectedWorkbook,
  xml2003,
  html,
  parquet,
  arrow,
  ndjson,
  json,
  sqlite,
  postgres,
  zipFormat({ formats: () => FORMATS, detect: detectFormat }),
];

/** The first is the default. */
export const OUTPUTS: OutputFormat[] = [
  ...FORMATS.flatMap(({ outputs }) => outputs),
  // These are for people to read, and belong to no format that opens.
  { name: 'markdown', label: 'Markdown', lines: 'markdown', endings: ['md', 'markdown'] },
  { name: 'table', label: 'Plain text', lines: 'aligned', endings: [], otherEndings: ['txt'] },
];

/** The ending that a new file of an output gets. */
export function endingFor(name: string | undefined): string {
  const output = OUTPUTS.find((each) => each.name === name);
  return output?.endings[0] ?? output?.otherEndings?.[0] ?? 'csv';
}

const SNIFFED_BYTES = 512;

/** The descriptor for a `Table`'s `format`. */
export function formatNamed(name: string): Format {
  const format = FORMATS.find((each) => each.name === name);
  if (!format) throw new Error(`there is no format called ${name}`);
  return format;
}

/** Tells the format from the content. Whatever is not recognised goes to the text reader, which refuses binary. */
export async function detectFormat(bytes: Bytes, { lines, separator }: ReadOptions = {}): Promise<Format> {
  const start = await bytes.read(0, SNIFFED_BYTES);
  // A separator says that the markup which a file starts with is a cell's text.
  const isPlain = ({ isText, hasSheets }: Format) => isText && (lines || (hasSheets && separator !== undefined));
  for (const format of FORMATS) if (await format.sniff?.(start, bytes)) return isPlain(format) ? csv : format;
  return csv;
}

export async function formatOf(path: string, name: string, options: ReadOptions): Promise<Format> {
  if (isDatabaseUrl(path)) return postgres;
  // A recipe would pass for a JSON table of one row.
  if (isRecipePath(name)) throw new ProblemError({ kind: 'recipe-as-data', file: name });
  return withBytes(path, name, (bytes) => detectFormat(bytes, options));
}
