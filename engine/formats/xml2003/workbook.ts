import type { Bytes } from '../../store/bytes.ts';
import { listed } from '../workbook/read/part.ts';
import type { Workbook } from '../workbook/read/workbook.ts';
import { readPart, wholeFile } from '../workbook/xml/part.ts';
import { singlePartWorkbook, type SheetInPart } from '../workbook/xml/single-part.ts';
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
  const [part, outline] = [wholeFile(bytes), new Outline()];
  await readPart(part, outline, { chunkBytes: 2 ** 20 });
  const { styles } = outline;
  const sheets = outline.sheets.map(({ name, settings }, before): SheetInPart => {
    const split = (way: string) =>
      settings.has('FreezePanes') ? Math.max(0, Number(settings.get(`Split${way}`)) | 0) : 0;
    return {
      name,
      hidden: /hidden/i.test(settings.get('Visible') ?? ''),
      wasOpen: before === Number(outline.settings.get('ActiveSheet')),
      view: {
        frozen: { rows: split('Horizontal'), columns: split('Vertical') },
        hidesGridLines: settings.has('DoNotDisplayGridlines'),
      },
      handlerFor: (feed) => new SheetScanner(feed, styles, before),
    };
  });
  return {
    ...singlePartWorkbook(part, sheets, () => styles.list),
    unlikePython: 'Polars has no reader for XML Spreadsheet 2003',
  };
}
