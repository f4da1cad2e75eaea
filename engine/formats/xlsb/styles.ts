import type { CellStyle, Color, Font } from '../../model/sheet-view.ts';
import { INDEXED, tinted } from '../sheet-view/colors.ts';
import { unlessDamaged, type Fields } from '../workbook/binary/fields.ts';
import { alignmentOf, bordersOf, fillOf, fontOf } from '../workbook/binary/style-codes.ts';
import { formatOrGeneral } from '../workbook/read/feed.ts';
import { listed } from '../workbook/read/part.ts';
import type { Part } from '../workbook/xml/part.ts';
import { readRecords, textIn } from './records.ts';

const [FONT, FORMAT, FILL, BORDER, XF, CELL_XFS, CELL_XFS_END] = [43, 44, 45, 46, 47, 617, 618];
const [BY_INDEX, OUTRIGHT, BY_THEME] = [1, 2, 3];

export async function readStyles(part: Part | undefined, theme: readonly Color[]): Promise<CellStyle[]> {
  const codes = new Map<number, string | undefined>();
  const [fonts, fills, borders] = [
    [] as (Font | undefined)[],
    [] as (Color | undefined)[],
    [] as CellStyle['borders'][],
  ];
  const styles: CellStyle[] = [];
  let areCells = false;

  function color(fields: Fields): Color | undefined {
    const [kind, index, tint] = [fields.u8() >> 1, fields.u8(), ((fields.u16() << 16) >> 16) / 2 ** 15];
    const outright = fields.bytes.readUIntBE(fields.take(4), 3);
    const found =
      kind === BY_INDEX ? INDEXED[index] : kind === BY_THEME ? theme[index] : kind === OUTRIGHT ? outright : undefined;
    return found === undefined || tint === 0 ? found : tinted(found, tint);
  }

  function font(fields: Fields): Font {
    const effects = {
      twips: fields.u16(),
      flags: fields.u16(),
      weight: fields.u16(),
      script: fields.u16(),
      underline: fields.u8(),
    };
    return { ...fontOf(effects), color: color(fields.skip(3)), name: textIn(fields.skip(1)).slice(0, 64) };
  }

  const side = (fields: Fields): [number, Color | undefined] => [fields.u16() & 0xff, color(fields)];
  const sides = (fields: Fields) =>
    bordersOf({ top: side(fields), bottom: side(fields), left: side(fields), right: side(fields) });

  function style(fields: Fields): CellStyle {
    const id = fields.skip(2).u16();
    const parts = { font: fonts[fields.u16()] ?? fonts[0], fill: fills[fields.u16()], borders: borders[fields.u16()] };
    const [turn, indent, flags] = [fields.u8(), fields.u8(), fields.u16()];
    const alignment = alignmentOf({
      turn,
      indent,
      across: flags & 7,
      down: (flags >> 3) & 7,
      wrap: flags & 0x40,
      shrink: flags & 0x100,
    });
    return { format: codes.has(id) ? codes.get(id) : id || undefined, ...parts, ...alignment };
  }

  if (!part) return styles;
  await readRecords(part, (type, fields) => {
    if (type === FORMAT) codes.set(fields.u16(), formatOrGeneral(textIn(fields)));
    else if (type === FONT)
      listed(
        fonts,
        unlessDamaged(() => font(fields)),
      );
    else if (type === FILL)
      listed(
        fills,
        unlessDamaged(() => fillOf(fields.u32(), color(fields), color(fields))),
      );
    else if (type === BORDER)
      listed(
        borders,
        unlessDamaged(() => sides(fields.skip(1))),
      );
    else if (type === XF && areCells) listed(styles, style(fields));
    areCells ||= type === CELL_XFS;
    return type === CELL_XFS_END;
  });
  return styles;
}
