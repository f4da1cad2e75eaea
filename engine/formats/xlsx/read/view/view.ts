// Gathers the parts that say how a worksheet looks.
import { ProblemError } from '../../../../model/problem.ts';
import type { Color, NamedArea } from '../../../../model/sheet-view.ts';
import { addComment, addDrawing } from '../../../sheet-view/outline.ts';
import type { SheetLook } from '../../../workbook/read/workbook.ts';
import type { Package } from '../../../workbook/xml/package.ts';
import { readPart, scanned, type Part } from '../../../workbook/xml/part.ts';
import { readTheme } from './colors.ts';
import { readComments } from './comments.ts';
import { readDrawings } from './drawings.ts';
import { MOST_NAMED, readPivot, readRanges, readTable } from './named.ts';
import { putString, runScanner } from './runs.ts';
import { ViewScanner } from './sheet.ts';
import { readCellStyles } from './styles.ts';

export interface SheetParts {
  parts: Package;
  /** The workbook's own part, and those that it links to, by their type. */
  main: Part;
  linked(type: string): Part | undefined;
  name: string;
  part: Part;
  date1904: boolean;
  recalculates: boolean;
}

/** Gives `without` for a damaged part such as a theme or a drawing, since the cells can be shown without it. */
const orElse = <T>(reading: Promise<T>, without: T): Promise<T> =>
  reading.catch((error: unknown) =>
    error instanceof ProblemError && error.problem.kind === 'damaged-zip' ? without : Promise.reject(error),
  );

export async function namedAreas({ parts, main, name, part }: SheetParts, theme: Color[] = []): Promise<NamedArea[]> {
  const tables = (await orElse(parts.links(part.name), [])).filter(
    ({ type }) => type === 'table' || type === 'pivotTable',
  );
  const named: NamedArea[] = [];
  for (const table of tables.slice(0, MOST_NAMED)) {
    const read = table.type === 'table' ? readTable : readPivot;
    named.push(...(await orElse(read(table.part, theme), [])));
  }
  return [...named, ...(await readRanges(main, name))];
}

export async function lookOf(sheet: SheetParts): Promise<SheetLook> {
  const { parts, linked, part, date1904, recalculates } = sheet;
  const theme = await orElse(readTheme(linked('theme')), await readTheme(undefined));
  const links = await orElse(parts.links(part.name), []);
  const own = (type: string) => links.find((link) => link.type === type)?.part;
  const commentParts = { notes: own('comments'), threads: own('threadedComment'), persons: linked('person') };
  const [{ styles, palette }, named, comments, drawings] = await Promise.all([
    readCellStyles(linked('styles'), theme),
    namedAreas(sheet, theme),
    orElse(readComments(commentParts), []),
    orElse(readDrawings(parts, own('drawing')), []),
  ]);
  const strings = linked('sharedStrings');
  const hasCellPictures = linked('richValueRel') !== undefined;
  return {
    strings: strings && scanned(strings, (sink) => runScanner(sink, palette)),
    putString,
    async read(sink, share, options) {
      const outline = Object.assign(sink.outline, { styles, named, date1904 });
      for (const comment of comments) addComment(outline, comment);
      for (const drawing of drawings) addDrawing(outline, drawing);
      await readPart(part, new ViewScanner(sink, { palette, share, recalculates, hasCellPictures }), options);
    },
  };
}
