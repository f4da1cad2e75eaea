import type { SheetInfo } from '../../model/head.ts';
import { ProblemError } from '../../model/problem.ts';
import type { Bytes } from '../../store/bytes.ts';
import { SheetFeed, styledBy } from '../workbook/read/feed.ts';
import { listed } from '../workbook/read/part.ts';
import type { SheetScan } from '../workbook/read/scan.ts';
import { shownSheet, type Workbook } from '../workbook/read/workbook.ts';
import { readPart, scanned, wholeFile } from '../workbook/xml/part.ts';
import type { Tag } from '../workbook/xml/xml-tag.ts';
import type { XmlHandler } from '../workbook/xml/xml.ts';
import { SheetScanner } from './sheet.ts';
import { Styles } from './styles.ts';

const SETTING = /^(ActiveSheet|Visible|FreezePanes|SplitHorizontal|SplitVertical|DoNotDisplayGridlines)$/;

/** Reads all but the cells. A sheet's settings follow them. */
class Outline implements XmlHandler {
  done = false;
  readonly styles = new Styles();
  readonly sheets: { name: string; settings: Map<string, string> }[] = [];
  readonly settings = new Map<string, string>();
  private isInStyles = false;
  private setting: string | undefined;

  get wantsText(): boolean {
    return this.setting !== undefined;
  }

  skips = ({ name }: Tag): boolean => name === 'Table';

  open(tag: Tag): void {
    const { name } = tag;
    if (this.isInStyles) this.styles.open(tag);
    else if (name === 'Styles') this.isInStyles = true;
    else if (name === 'Worksheet')
      listed(this.sheets, { name: tag.text('Name') || `Sheet${this.sheets.length + 1}`, settings: new Map() });
    else if (SETTING.test(name)) {
      this.setting = name;
      this.text('');
    }
  }

  text(text: string): void {
    (this.sheets.at(-1) ?? this).settings.set(this.setting ?? '', text.trim());
  }

  close(name: string): void {
    this.setting = undefined;
    if (name === 'Styles') this.isInStyles = false;
    // Servers sometimes add the rest of their page.
    this.done = name === 'Workbook';
  }
}

export async function readXml2003(bytes: Bytes): Promise<Workbook> {
  const [file, part, outline] = [bytes.name, wholeFile(bytes), new Outline()];
  await readPart(part, outline, { chunkBytes: 2 ** 20 });
  const { styles } = outline;
  const sheets = outline.sheets.map(({ name, settings }, before) => {
    const split = (way: string) =>
      settings.has('FreezePanes') ? Math.max(0, Number(settings.get(`Split${way}`)) | 0) : 0;
    const view = {
      frozen: { rows: split('Horizontal'), columns: split('Vertical') },
      hidesGridLines: settings.has('DoNotDisplayGridlines'),
    };
    const scanner = (scan: SheetScan) => {
      if (scan.look) Object.assign(scan.look.outline, view);
      return new SheetScanner(new SheetFeed(scan), styles, before);
    };
    const info: SheetInfo = { name, hidden: /hidden/i.test(settings.get('Visible') ?? '') };
    return { ...info, before, part: scanned(part, scanner) };
  });
  if (sheets.length === 0) throw new ProblemError({ kind: 'no-worksheet', file });
  const active = shownSheet(sheets, ({ before }) => before === Number(outline.settings.get('ActiveSheet')));
  return {
    file,
    sheets,
    active,
    date1904: false,
    recalculates: false,
    unlikePython: 'Polars has no reader for XML Spreadsheet 2003',
    ...styledBy(async () => styles.list),
  };
}
