// Which of a zip's files are tables.
import type { SheetInfo } from '../../model/head.ts';
import { ProblemError } from '../../model/problem.ts';
import { numeral } from '../../model/problems/wording.ts';
import type { ReadOptions } from '../../model/read-options.ts';
import type { Bytes } from '../../store/bytes.ts';
import { bareEnding } from '../../store/packed/packing.ts';
import type { ZipEntry } from '../../store/zip.ts';
import { filesInZip } from '../csv/read/archives.ts';
import type { Format } from '../format.ts';
import { uniqueNames } from '../types/names.ts';
import { withEntryBytes } from './entry-bytes.ts';

/** The formats that a zip may hold, which the registry hands in. */
export interface Contents {
  formats(): Format[];
  detect(bytes: Bytes, options?: ReadOptions): Promise<Format>;
}

export interface ZipSheet extends SheetInfo {
  entry: ZipEntry;
  /** Its name in the workbook, where the entry is one with several sheets. */
  inner?: string;
}

const MOST_TABLES = 1000;
/** Every workbook is inflated in order to list its sheets. */
const MOST_WORKBOOK_BYTES = 2 ** 28;

const isNamedAs = (formats: Format[], { name }: ZipEntry): boolean =>
  formats.some(({ endings }) => endings.includes(bareEnding(name)));

async function tablesIn(bytes: Bytes, contents: Contents): Promise<{ tables: ZipEntry[]; texts: ZipEntry[] }> {
  const { data, texts } = await filesInZip(bytes);
  const formats = contents.formats().filter(({ isDatabase }) => !isDatabase);
  // The text reader undoes only one layer of packing, the zip itself, so it cannot read a packed file inside it.
  const isPlain = (entry: ZipEntry) =>
    !isNamedAs(formats, entry) || formats.some(({ name, endings }) => name === 'csv' && hasEnding(entry, endings));
  const tables = new Set([...texts, ...data.filter((entry) => isNamedAs(formats, entry))]);
  return { tables: [...tables], texts: texts.filter(isPlain) };
}

const hasEnding = ({ name }: ZipEntry, endings: string[]): boolean =>
  endings.some((ending) => name.toLowerCase().endsWith(`.${ending}`));

export async function hasSheets(bytes: Bytes, contents: Contents): Promise<boolean> {
  const { tables, texts } = await tablesIn(bytes, contents);
  return tables.length > 1 || tables.length > texts.length;
}

/** A workbook that cannot be opened stays one sheet, which reports its problem when it is read. */
async function sheetsIn(entry: ZipEntry, contents: Contents): Promise<SheetInfo[]> {
  const list = async (bytes: Bytes) => (await (await contents.detect(bytes)).open?.(bytes, {}))?.sheets ?? [];
  return withEntryBytes(entry, list).catch((error: unknown) =>
    error instanceof ProblemError ? [] : Promise.reject(error),
  );
}

/** Text files come first, each kind in the zip's own order. */
export async function zipSheets(bytes: Bytes, contents: Contents): Promise<ZipSheet[]> {
  const { tables } = await tablesIn(bytes, contents);
  const withSheets = contents.formats().filter((format) => format.hasSheets);
  const workbooks = new Set(tables.filter((entry) => isNamedAs(withSheets, entry)));
  const refuse = (what: string) =>
    new ProblemError({ kind: 'unsupported-file', file: bytes.name, what, advice: 'unpack it and open its folder' });
  if (tables.length > MOST_TABLES) throw refuse(`is a zip of more than ${numeral(MOST_TABLES)} tables`);
  if ([...workbooks].reduce((sum, { size }) => sum + size, 0) > MOST_WORKBOOK_BYTES)
    throw refuse(`is a zip with more than ${MOST_WORKBOOK_BYTES / 2 ** 20} MB of workbooks`);
  const sheets: ZipSheet[] = [];
  for (const entry of tables) {
    const inner = workbooks.has(entry) ? await sheetsIn(entry, contents) : [];
    if (inner.length < 2) sheets.push({ name: entry.name, hidden: false, entry });
    else
      sheets.push(...inner.map(({ name, hidden }) => ({ name: `${entry.name}/${name}`, hidden, entry, inner: name })));
  }
  const names = uniqueNames(sheets.map(({ name }) => name));
  return sheets.map((sheet, at) => ({ ...sheet, name: names[at] ?? '' }));
}
