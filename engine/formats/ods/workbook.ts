import type { SheetInfo } from '../../model/head.ts';
import { ProblemError } from '../../model/problem.ts';
import type { Bytes } from '../../store/bytes.ts';
import { listed } from '../workbook/read/part.ts';
import type { Workbook } from '../workbook/read/workbook.ts';
import { openPackage } from '../workbook/xml/package.ts';
import { readPart, wholeFile, type Part } from '../workbook/xml/part.ts';
import { singlePartWorkbook, type SheetInPart } from '../workbook/xml/single-part.ts';
import type { Tag } from '../workbook/xml/xml-tag.ts';
import { readSettings } from './settings.ts';
import { SheetFinder, SheetScanner } from './sheet.ts';
import { Styles } from './styles.ts';

/**
 * Content up to this size is searched to its end for sheets, since a program that adds a sheet may not update the
 * stated count.
 */
const SEARCHED_WHOLE = 2 ** 25;
const LARGE_CHUNKS = { chunkBytes: 2 ** 18 };
/** The name of the copy of another file's sheet, which is kept for the formulas that refer to it. */
const LINKED = /^'.*'#/;

class SheetList extends SheetFinder {
  readonly sheets: SheetInfo[] = [];
  done = false;

  constructor(
    private readonly styles: Styles,
    private readonly count: number,
  ) {
    super();
  }

  protected visit(tag: Tag): boolean {
    const hidden = this.styles.of('table', tag.text('style-name')).display === 'false';
    listed(this.sheets, { name: tag.text('name') || `Sheet${this.sheets.length + 1}`, hidden });
    this.done = this.sheets.length === this.count;
    return false;
  }
}

async function firstOf<T>(part: Part | undefined, find: (tag: Tag) => T | undefined): Promise<T | undefined> {
  let found: T | undefined;
  const handler = { done: false, open: (tag: Tag) => void (handler.done = (found = find(tag)) !== undefined) };
  if (part) await readPart(part, handler).catch(() => {});
  return found;
}

async function partsOf(bytes: Bytes): Promise<Partial<Record<'content' | 'styles' | 'settings' | 'meta', Part>>> {
  if ((await bytes.read(0, 2)).toString('latin1') !== 'PK')
    return { content: wholeFile(bytes), settings: wholeFile(bytes) };
  const { part } = await openPackage(bytes);
  if (await firstOf(part('META-INF/manifest.xml'), ({ name }) => name === 'encryption-data' || undefined))
    throw new ProblemError({ kind: 'unknown-cipher', file: bytes.name, cipher: 'OpenDocument’s own scheme' });
  return {
    content: part('content.xml'),
    styles: part('styles.xml'),
    settings: part('settings.xml'),
    meta: part('meta.xml'),
  };
}

export async function readOds(bytes: Bytes): Promise<Workbook> {
  const file = bytes.name;
  const { content, ...parts } = await partsOf(bytes);
  if (!content) throw new ProblemError({ kind: 'no-worksheet', file });
  const styles = new Styles();
  for (const part of [parts.styles, content]) if (part) await readPart(part, Object.assign(styles, { done: false }));
  const count =
    content.size > SEARCHED_WHOLE ? await firstOf(parts.meta, (tag) => tag.number('table-count')) : undefined;
  const list = new SheetList(styles, count ?? Infinity);
  const [settings] = await Promise.all([readSettings(parts.settings), readPart(content, list, LARGE_CHUNKS)]);
  const sheets = list.sheets.flatMap(({ name, hidden }, before): SheetInPart | [] => {
    if (hidden && LINKED.test(name)) return [];
    const [wasOpen, view] = [name === settings.active, settings.viewOf(name)];
    return { name, hidden, wasOpen, view, handlerFor: (feed) => new SheetScanner(feed, styles, before) };
  });
  return {
    ...singlePartWorkbook(content, sheets, () => styles.cellStyles()),
    unlikePython: content.name.endsWith('content.xml') ? undefined : 'Polars has no reader for flat OpenDocument files',
  };
}
