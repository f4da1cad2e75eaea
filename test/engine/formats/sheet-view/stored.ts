import { mkdirSync } from 'node:fs';
import { StoredBlocks } from '../../../../engine/formats/sheet-view/stored.ts';
import { storeSheet } from '../../../../engine/formats/store-sheet.ts';
import type { ReadOptions } from '../../../../engine/model/read-options.ts';
import type { ViewRow } from '../../../../engine/model/sheet-view.ts';
import { scratch } from '../../../scratch.ts';
import { idle } from '../../../idle.ts';

/** A file's whole sheet, as the page would get it block by block. */
export async function storedRows(content: string | Buffer, options: ReadOptions = {}) {
  const { write, path } = scratch();
  const [file, blocks] = [write('in', content), new StoredBlocks('in')];
  mkdirSync(path('view'));
  const work = { ...idle, report: blocks.add.bind(blocks) };
  const stored = await storeSheet({ files: [file], options }, path('view'), work);
  blocks.add(stored);
  const rows: ViewRow[] = [];
  for (let row = 0; row < stored.rows;) {
    const block = await blocks.blockAt(row);
    rows.push(...block.rows);
    row = block.end;
  }
  return { stored, rows, file };
}
