// The Sheet view of any workbook, for a head and for a whole sheet.
import type { Work } from '../../../model/channel.ts';
import type { SheetHead, ViewCell } from '../../../model/sheet-view.ts';
import { sheetNamed } from '../../book.ts';
import { HeadSink } from '../../sheet-view/head.ts';
import type { StoredSheet } from '../../sheet-view/stored.ts';
import type { SheetCell } from '../read/cell.ts';
import { MOST_SAMPLE_BYTES, sampleTooLarge } from '../read/limits.ts';
import { partError, WHOLE_PART } from '../read/part.ts';
import { missingString, stringIndex } from '../read/sample.ts';
import { pickStrings } from '../read/strings.ts';
import { partOf, type Workbook } from '../read/workbook.ts';
import { lookFromFeed } from './look.ts';

async function open(workbook: Workbook, name: string | undefined) {
  const sheet = sheetNamed(workbook, name);
  const part = partOf(workbook, sheet);
  return { part, look: await (workbook.sheets[sheet]?.look?.() ?? lookFromFeed(workbook, sheet)) };
}

export async function headOfSheet(workbook: Workbook, name: string | undefined): Promise<SheetHead> {
  const { part, look } = await open(workbook, name);
  const sink = new HeadSink();
  const waiting: [cell: SheetCell, into: ViewCell][] = [];
  await look.read(sink, (cell, into) => {
    into[2] = '';
    waiting.push([cell.copy(), into]);
  });
  const indexes = waiting.map(([cell]) => stringIndex(cell)).filter((index) => Number.isInteger(index) && index >= 0);
  const strings = await pickStrings(look.strings, new Set(indexes));
  let size = 0;
  for (const [cell, into] of waiting) {
    const bytes = strings.get(stringIndex(cell));
    if (!bytes) throw partError(missingString(cell), part);
    if ((size += bytes.length) > MOST_SAMPLE_BYTES) throw partError(sampleTooLarge(), part);
    look.putString(into, bytes, 0, bytes.length);
  }
  return sink.head();
}

export async function storeSheet(
  workbook: Workbook,
  name: string | undefined,
  folder: string,
  work: Work<StoredSheet>,
): Promise<StoredSheet> {
  const [{ part, look }, { StringTable }, { storeRows }] = await Promise.all([
    open(workbook, name),
    import('../prepare/strings.ts'),
    import('../../sheet-view/store.ts'),
  ]);
  const stringBytes = look.strings?.size ?? 0;
  const share = stringBytes / (stringBytes + part.size);
  const strings = new StringTable(folder);
  function shareString(cell: SheetCell, into: ViewCell): void {
    if (!strings.fill(cell, stringIndex(cell))) throw missingString(cell);
    look.putString(into, cell.bytes, cell.start, cell.end);
  }
  return storeRows(folder, work, async (sink, progress) => {
    await look.strings?.scan(strings, { ...WHOLE_PART, onProgress: (done) => progress(done * share) });
    strings.seal();
    await look.read(sink, shareString, { ...WHOLE_PART, onProgress: (done) => progress(share + done * (1 - share)) });
  }).finally(() => strings.remove());
}
