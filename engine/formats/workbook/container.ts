// Tells which workbook lies in an Office container, and names any other document in one.
import { ProblemError } from '../../model/problem.ts';
import type { OtherFormat } from '../../model/problems/xlsx.ts';
import type { Bytes } from '../../store/bytes.ts';

type Content = 'xlsx' | 'xlsb' | 'ods' | 'xls' | 'protected';

const ZIP = 'PK\x03\x04';
export const COMPOUND_FILE = '\xd0\xcf\x11\xe0';

const STREAMS = new Map<string, Content | OtherFormat>([
  ['encryptedpackage', 'protected'],
  ['workbook', 'xls'],
  ['book', 'xls'],
  ['worddocument', 'document'],
  ['powerpoint document', 'slides'],
]);

const PARTS: [path: string, Content | OtherFormat][] = [
  ['xl/workbook.bin', 'xlsb'],
  ['word/document.xml', 'document'],
  ['ppt/presentation.xml', 'slides'],
  ['Index/Document.iwa', 'numbers'],
  ['[Content_Types].xml', 'xlsx'],
  ['_rels/.rels', 'xlsx'],
  ['xl/workbook.xml', 'xlsx'],
];

async function inCompoundFile(bytes: Bytes): Promise<Content | OtherFormat> {
  const { names } = await (await import('../../store/compound-file.ts')).openCompoundFile(bytes);
  return names.flatMap((name) => STREAMS.get(name) ?? [])[0] ?? 'ole';
}

async function inZip(bytes: Bytes): Promise<Content | OtherFormat | undefined> {
  const { part } = await (await import('./xml/package.ts')).openPackage(bytes);
  for await (const type of part('mimetype')?.chunks() ?? []) {
    return type.includes('spreadsheet') ? 'ods' : type.includes('presentation') ? 'slides' : 'document';
  }
  const found = PARTS.find(([path]) => part(path))?.[1];
  return found ?? (part('content.xml') && part('META-INF/manifest.xml') && 'ods');
}

async function find(magic: string, bytes: Bytes): Promise<Content | undefined> {
  const format = await (magic === ZIP ? inZip : inCompoundFile)(bytes);
  if (format !== 'document' && format !== 'slides' && format !== 'numbers' && format !== 'ole') return format;
  throw new ProblemError({ kind: 'other-format', file: bytes.name, format });
}

/** Cached, since several formats sniff the same file. */
const contents = new WeakMap<Bytes, Promise<Content | undefined>>();

/** Nothing for a file in no container, or for a zip that is no Office document. */
export async function contentOf(start: Buffer, bytes: Bytes): Promise<Content | undefined> {
  const magic = start.toString('latin1', 0, 4);
  if (magic !== ZIP && magic !== COMPOUND_FILE) return undefined;
  if (!contents.has(bytes)) contents.set(bytes, find(magic, bytes));
  return contents.get(bytes);
}
