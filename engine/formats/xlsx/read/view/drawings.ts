import type { Drawing, DrawingCorner } from '../../../../model/sheet-view.ts';
import { MOST_DRAWINGS } from '../../../sheet-view/outline.ts';
import { MOST_COLUMNS, MOST_ROWS } from '../../../workbook/read/limits.ts';
import type { Package } from '../../../workbook/xml/package.ts';
import type { Part } from '../../../workbook/xml/part.ts';
import type { Tag } from '../../../workbook/xml/xml-tag.ts';
import { readElements } from './elements.ts';

const UNITS_A_PIXEL = 9525;
const MOST_PIXELS = 20_000;
const LONGEST_TEXT = 2000;
/** The most bytes of a sheet's pictures together. A picture that does not fit is shown as a placeholder. */
const MOST_IMAGE_BYTES = 2 ** 22;
const IMAGE_SIGNS = { '\x89PNG': 'image/png', '\xff\xd8\xff': 'image/jpeg', GIF8: 'image/gif' } as const;

const within = (value: unknown, most: number): number => Math.max(0, Math.min(most, Math.round(Number(value)) || 0));
const pixelsOf = (units: unknown): number => within(Number(units) / UNITS_A_PIXEL, MOST_PIXELS);
const cornerOf = (row = 0, column = 0): DrawingCorner => ({ row, column, x: 0, y: 0 });

export const pictureIn = (row: number, column: number): Drawing => ({
  kind: 'picture',
  from: cornerOf(row, column),
  to: cornerOf(row + 1, column + 1),
  text: '',
});

interface Anchored extends Drawing {
  /** The link to its image or its chart. */
  link?: string;
  sized?: boolean;
  /** Its first `cNvPr` has been read. Those that follow belong to the members of a group. */
  named?: boolean;
  description?: string;
  hidden?: boolean;
}

function readTag(drawing: Anchored, tag: Tag): void {
  const { from } = drawing;
  if (tag.name === 'pos' && !drawing.named) [from.x, from.y] = [pixelsOf(tag.text('x')), pixelsOf(tag.text('y'))];
  else if (tag.name === 'to' && !drawing.named) drawing.sized = true;
  else if (tag.name === 'ext' && !drawing.sized) {
    drawing.to = { ...from, x: from.x + pixelsOf(tag.text('cx')), y: from.y + pixelsOf(tag.text('cy')) };
    drawing.sized = true;
  } else if (tag.name === 'cNvPr' && !drawing.named) {
    Object.assign(drawing, { named: true, description: tag.text('descr'), hidden: tag.isTrue('hidden') });
  } else if (tag.name === 'pic' && !drawing.named) drawing.kind = 'picture';
  else if (tag.name === 'cxnSp' && !drawing.named) drawing.hidden = drawing.named = true;
  else if (tag.name === 'blip' && drawing.kind === 'picture') drawing.link ??= tag.text('embed');
  else if (tag.name === 'chart') [drawing.kind, drawing.link] = ['chart', tag.text('id')];
}

function readText(drawing: Anchored, name: string, text: string): void {
  const corner = drawing.sized ? drawing.to : drawing.from;
  if (name === 't' || name === 'p' || name === 'br') {
    drawing.text = (drawing.text + (name === 't' ? text : '\n')).slice(0, LONGEST_TEXT);
  } else if (drawing.named) return;
  else if (name === 'col') corner.column = within(text, MOST_COLUMNS - 1);
  else if (name === 'row') corner.row = within(text, MOST_ROWS - 1);
  else if (name === 'colOff') corner.x = pixelsOf(text);
  else if (name === 'rowOff') corner.y = pixelsOf(text);
}

/** A title without a text of its own shows the name of the first series. */
async function titleOf(chart: Part | undefined): Promise<string> {
  let [title, isTitled, inPlot] = ['', false, false];
  await readElements(chart, {
    open({ name }) {
      isTitled ||= name === 'title';
      inPlot ||= name === 'plotArea';
      const isPastName = ['cat', 'val', 'xVal', 'dLbls'].includes(name);
      return title.length > LONGEST_TEXT || (inPlot && (!isTitled || title.trim() !== '' || isPastName));
    },
    close: (name, text) => void (title += name === 't' || name === 'v' ? text : name === 'p' ? ' ' : ''),
  });
  return title;
}

async function imageOf(part: Part): Promise<Drawing['image']> {
  const chunks: Buffer[] = [];
  for await (const chunk of part.chunks()) chunks.push(chunk);
  const bytes = Buffer.concat(chunks);
  const type = Object.entries(IMAGE_SIGNS).find(([sign]) => bytes.toString('latin1', 0, sign.length) === sign)?.[1];
  return type && { type, base64: bytes.toString('base64') };
}

/** The pictures, charts and shapes of one drawing part. Lines between shapes are left out. */
export async function readDrawings(parts: Package, part: Part | undefined): Promise<Drawing[]> {
  const found: Anchored[] = [];
  await readElements(part, {
    open(tag) {
      const last = found.at(-1);
      if (/^(twoCell|oneCell|absolute)Anchor$/.test(tag.name)) {
        found.push({ kind: 'shape', from: cornerOf(), to: cornerOf(), text: '' });
      } else if (last) readTag(last, tag);
      return found.length > MOST_DRAWINGS;
    },
    close: (name, text) => void (found.length > 0 && readText(found.at(-1) as Anchored, name, text)),
  });
  const links = new Map((part ? await parts.links(part.name) : []).map((link) => [link.id, link.part]));
  const drawings: Drawing[] = [];
  let room = MOST_IMAGE_BYTES;
  for (const { kind, from, to, text, link = '', description = '', hidden } of found) {
    if (hidden) continue;
    const linked = links.get(link);
    const fits = kind === 'picture' && linked && linked.size <= room;
    if (fits) room -= linked.size;
    const said = (kind === 'chart' ? await titleOf(linked) : text).trim() || description;
    drawings.push({
      kind,
      from,
      to,
      text: said.slice(0, LONGEST_TEXT),
      image: fits ? await imageOf(linked) : undefined,
    });
  }
  return drawings;
}
