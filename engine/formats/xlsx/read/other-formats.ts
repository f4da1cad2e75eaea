// Says what an office file is, where it is not a workbook that can be read.
import type { Problem } from '../../../model/problem.ts';
import type { OtherFormat } from '../../../model/problems/xlsx.ts';
import type { Bytes } from '../../../store/bytes.ts';
import type { Package } from '../../workbook/xml/package.ts';

const OLE_STREAMS: [name: string, format: OtherFormat | 'encrypted'][] = [
  ['EncryptedPackage', 'encrypted'],
  ['EncryptionInfo', 'encrypted'],
  ['DataSpaces', 'encrypted'],
  ['Workbook', 'xls'],
  ['Book', 'xls'],
  ['WordDocument', 'document'],
  ['PowerPoint Document', 'slides'],
];
const OLE_HEADER = 512;
const LOOK = 2 ** 14;

export const isOle = async (bytes: Bytes): Promise<boolean> =>
  (await bytes.read(0, 4)).toString('latin1') === '\xd0\xcf\x11\xe0';

/** The earliest name wins, since an embedded document is listed after the file's own. */
function firstStream(block: Buffer): OtherFormat | 'encrypted' | undefined {
  const found = OLE_STREAMS.map(([name, format]) => ({ format, at: block.indexOf(Buffer.from(name, 'utf16le')) }));
  return found.filter(({ at }) => at >= 0).sort((a, b) => a.at - b.at)[0]?.format;
}

/** An OLE container holds the older Office formats, and also a modern workbook once it has a password. */
export async function oleProblem(bytes: Bytes): Promise<Problem> {
  const start = await bytes.read(0, LOOK);
  const directory = start.length < OLE_HEADER ? 0 : (start.readUInt32LE(48) + 1) * (start[30] === 12 ? 4096 : 512);
  const format = firstStream(await bytes.read(directory, LOOK)) ?? firstStream(start) ?? 'ole';
  const file = bytes.name;
  return format === 'encrypted' ? { kind: 'encrypted-workbook', file } : { kind: 'other-format', file, format };
}

export async function zipFormat({ part }: Package): Promise<OtherFormat | undefined> {
  if (part('xl/workbook.bin')) return 'xlsb';
  if (part('word/document.xml')) return 'document';
  if (part('ppt/presentation.xml')) return 'slides';
  if (part('Index/Document.iwa')) return 'numbers';
  for await (const chunk of part('mimetype')?.chunks() ?? []) {
    if (chunk.includes('spreadsheet')) return 'ods';
    return chunk.includes('presentation') ? 'slides' : 'document';
  }
  return undefined;
}
