// A workbook whose sheets all lie in one XML part, as in OpenDocument and XML Spreadsheet 2003.
import type { SheetInfo } from '../../../model/head.ts';
import { ProblemError } from '../../../model/problem.ts';
import type { CellStyle, SheetOutline } from '../../../model/sheet-view.ts';
import { SheetFeed, styledBy } from '../read/feed.ts';
import type { SheetScan } from '../read/scan.ts';
import { shownSheet, type Workbook } from '../read/workbook.ts';
import { scanned, type Part } from './part.ts';
import type { XmlHandler } from './xml.ts';

export interface SheetInPart extends SheetInfo {
  /** It was the open sheet when the workbook was saved. */
  wasOpen: boolean;
  view: Pick<SheetOutline, 'frozen' | 'hidesGridLines'>;
  /** Makes a handler that is given the whole part, and feeds only this sheet. */
  handlerFor(feed: SheetFeed): XmlHandler;
}

export function singlePartWorkbook(part: Part, sheets: SheetInPart[], styles: () => CellStyle[]): Workbook {
  const { file } = part;
  if (sheets.length === 0) throw new ProblemError({ kind: 'no-worksheet', file });
  return {
    file,
    sheets: sheets.map(({ name, hidden, view, handlerFor }) => ({
      name,
      hidden,
      part: scanned(part, (scan: SheetScan) => {
        if (scan.look) Object.assign(scan.look.outline, view);
        return handlerFor(new SheetFeed(scan));
      }),
    })),
    active: shownSheet(sheets, ({ wasOpen }) => wasOpen),
    date1904: false,
    recalculates: false,
    ...styledBy(async () => styles()),
  };
}
