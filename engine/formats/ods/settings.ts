import type { SheetOutline } from '../../model/sheet-view.ts';
import { readPart, type Part } from '../workbook/xml/part.ts';
import type { Tag } from '../workbook/xml/xml-tag.ts';

const WANTED = /^(ActiveTable|ShowGrid|(Horizontal|Vertical)Split(Mode|Position))$/;
const FROZEN = '2';

export interface Settings {
  /** The sheet that was open. */
  active: string | undefined;
  viewOf(sheet: string): Pick<SheetOutline, 'frozen' | 'hidesGridLines'>;
}

/** How the window showed the sheets. The sheets can be read without these settings, so damage here is ignored. */
export async function readSettings(part: Part | undefined): Promise<Settings> {
  const items = new Map<string, string>();
  let [sheet, item] = ['', ''];
  const handler = {
    done: false,
    wantsText: false,
    open(tag: Tag) {
      const name = tag.text('name') ?? '';
      if (tag.name === 'config-item-map-entry') sheet = name;
      handler.wantsText = tag.name === 'config-item' && WANTED.test((item = name));
      handler.done ||= tag.name === 'body';
    },
    text: (text: string) => void items.set(`${item} ${sheet}`, text),
    close(name: string) {
      handler.wantsText = false;
      if (name === 'config-item-map-entry') sheet = '';
      handler.done ||= name === 'settings';
    },
  };
  if (part) await readPart(part, handler).catch(() => {});
  return {
    active: items.get('ActiveTable '),
    viewOf(name) {
      const split = (way: string) =>
        items.get(`${way}SplitMode ${name}`) === FROZEN
          ? Math.max(0, Number(items.get(`${way}SplitPosition ${name}`)) | 0)
          : 0;
      const hidesGridLines = (items.get(`ShowGrid ${name}`) ?? items.get('ShowGrid ')) === 'false';
      return { frozen: { rows: split('Vertical'), columns: split('Horizontal') }, hidesGridLines };
    },
  };
}
