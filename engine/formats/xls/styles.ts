import type { CellStyle, Color, Font } from '../../model/sheet-view.ts';
import { INDEXED } from '../sheet-view/colors.ts';
import { unlessDamaged, type Fields } from '../workbook/binary/fields.ts';
import { alignmentOf, bordersOf, fillOf, fontOf } from '../workbook/binary/style-codes.ts';
import { formatOrGeneral } from '../workbook/read/feed.ts';
import type { Globals } from './globals.ts';
import * as R from './records.ts';

/** The first eight colours are fixed. */
const OWN_COLORS_FROM = 8;
/** No font has this number. */
const SKIPPED_FONT = 4;

const bits = (value: number, from: number, count: number): number => (value >>> from) & (2 ** count - 1);

function paletteOf({ records }: Globals): Color[] {
  const [palette, [own]] = [[...INDEXED], records(R.PALETTE)];
  own?.skip(Math.min(2, own.left));
  for (let at = OWN_COLORS_FROM; own && own.left >= 4 && at < palette.length; at++)
    palette[at] = own.bytes.readUIntBE(own.take(4), 3);
  return palette;
}

/** Before Excel 5, formats are numbered in the order in which they come. */
function formatCodes({ version, text, records }: Globals): Map<number, string | undefined> {
  const codeIn = (fields: Fields, index: number): [number, string | undefined] => {
    const stated = version >= 4 ? fields.u16() : index;
    return [version >= 5 ? stated : index, formatOrGeneral(text(fields, version === 8 ? fields.u16() : fields.u8()))];
  };
  return new Map(
    records(R.FORMAT, R.OLD.FORMAT).map(
      (fields, index) => unlessDamaged(() => codeIn(fields, index)) ?? [-1, undefined],
    ),
  );
}

function readFont(fields: Fields, { text }: Globals, palette: Color[]): Font {
  const [twips, flags, color] = [fields.u16(), fields.u16(), palette[fields.u16()]];
  const font = fontOf({ twips, flags, weight: fields.u16(), script: fields.u16(), underline: fields.u8() });
  return { ...font, color, name: text(fields, fields.skip(3).u8()).slice(0, 64) };
}

function lookOf97(fields: Fields, palette: Color[]): CellStyle {
  const [align, turn, indent] = [fields.u8(), fields.u8(), fields.u16()];
  const [first, second, colors] = [fields.u32(), fields.u32(), fields.u16()];
  const [across, wrap, down] = [bits(align, 0, 3), bits(align, 3, 1), bits(align, 4, 3)];
  return {
    ...alignmentOf({ across, wrap, down, turn, indent: bits(indent, 0, 4), shrink: bits(indent, 4, 1) }),
    fill: fillOf(bits(second, 26, 6), palette[bits(colors, 0, 7)], palette[bits(colors, 7, 7)]),
    borders: bordersOf({
      left: [bits(first, 0, 4), palette[bits(first, 16, 7)]],
      right: [bits(first, 4, 4), palette[bits(first, 23, 7)]],
      top: [bits(first, 8, 4), palette[bits(second, 0, 7)]],
      bottom: [bits(first, 12, 4), palette[bits(second, 7, 7)]],
    }),
  };
}

function lookOf95(fields: Fields, palette: Color[]): CellStyle {
  const [align, area, sides] = [fields.u16(), fields.u32(), fields.u32()];
  const [across, wrap, down] = [bits(align, 0, 3), bits(align, 3, 1), bits(align, 4, 3)];
  return {
    ...alignmentOf({ across, wrap, down, turn: [0, 255, 90, 180][bits(align, 8, 2)] ?? 0, indent: 0, shrink: 0 }),
    fill: fillOf(bits(area, 16, 6), palette[bits(area, 0, 7)], palette[bits(area, 7, 7)]),
    borders: bordersOf({
      top: [bits(sides, 0, 3), palette[bits(sides, 9, 7)]],
      left: [bits(sides, 3, 3), palette[bits(sides, 16, 7)]],
      right: [bits(sides, 6, 3), palette[bits(sides, 23, 7)]],
      bottom: [bits(area, 22, 3), palette[bits(area, 25, 7)]],
    }),
  };
}

/** A cell of Excel 2 names its number format and no style. Before Excel 5, nothing but that format is read. */
export function readStyles(globals: Globals): CellStyle[] {
  const { version, records } = globals;
  const [codes, palette] = [formatCodes(globals), paletteOf(globals)];
  const formatOf = (id: number) => (codes.has(id) ? codes.get(id) : id || undefined);
  if (version === 2) return [...codes.values()].map((format) => ({ format }));
  if (version < 5) return records(R.OLD.XF3, R.OLD.XF4).map((fields) => ({ format: formatOf(fields.skip(1).u8()) }));
  const fonts = records(R.FONT).map((fields) => unlessDamaged(() => readFont(fields, globals, palette)));
  return records(R.XF).map((fields) => {
    const [font, format] = [fields.u16(), formatOf(fields.u16())];
    const look = unlessDamaged(() => (version === 8 ? lookOf97 : lookOf95)(fields.skip(2), palette));
    return { format, font: fonts[font > SKIPPED_FONT ? font - 1 : font] ?? fonts[0], ...look };
  });
}
