// Excel's built-in table styles, which a workbook names but does not hold. They come in families of seven colours.
import type { Border, CellStyle, Color, NamedArea } from '../../../../model/sheet-view.ts';
import { tinted } from '../../../sheet-view/colors.ts';

const [BLACK, WHITE, GREY] = [0, 0xffffff, 0xd9d9d9];
const FIRST_ACCENT = 4;

export function tableStyles(name: string, striped: boolean, theme: readonly Color[]): NamedArea['styles'] {
  const [, weight, number] = /^TableStyle(Light|Medium|Dark)([1-9]\d?)$/.exec(name) ?? [];
  if (!weight) return undefined;
  const [family, shade] = [Math.floor((Number(number) - 1) / 7), (Number(number) - 1) % 7];
  const accent = shade === 0 ? BLACK : (theme[FIRST_ACCENT + shade - 1] ?? BLACK);
  const pale = (tint: number): Color => tinted(accent, shade === 0 ? tint + 0.05 : tint);
  const line = (color: Color): Border => ({ line: 'solid', width: 1, color });
  const grid = (color: Color): CellStyle['borders'] => ({ bottom: line(color), left: line(color), right: line(color) });
  const bold: CellStyle = { font: { bold: true } };
  const banner = (fill: Color): CellStyle => ({ fill, font: { bold: true, color: WHITE } });
  const deep = shade === 0 ? tinted(BLACK, 0.45) : accent;

  const families: Record<string, [header: CellStyle, body: CellStyle, stripe?: Color][]> = {
    Light: [
      [{ ...bold, borders: { top: line(accent), bottom: line(accent) } }, {}, pale(0.8)],
      [banner(accent), { borders: { bottom: line(accent) } }],
      [bold, { borders: grid(accent) }, pale(0.8)],
    ],
    Medium: [
      [banner(accent), { borders: { bottom: line(pale(0.4)) } }, pale(0.8)],
      [banner(accent), { fill: pale(0.8), borders: grid(WHITE) }, pale(0.6)],
      [banner(accent), {}, GREY],
      [bold, { fill: pale(0.8), borders: grid(pale(0.4)) }, pale(0.6)],
    ],
    Dark: [
      [banner(BLACK), { fill: deep, font: { color: WHITE } }, tinted(deep, -0.25)],
      [banner(BLACK), { fill: pale(0.8) }, pale(0.6)],
    ],
  };
  const [header, body, stripe] = families[weight]?.[family] ?? [];
  if (!header || !body) return undefined;
  return {
    header: { ...body, ...header },
    body,
    stripe: striped && stripe !== undefined ? { ...body, fill: stripe } : body,
    totals: {
      ...body,
      font: { ...body.font, bold: true },
      borders: { top: { line: 'double', width: 3, color: accent } },
    },
  };
}

/** Excel's usual style for a pivot table. */
export function pivotStyles(theme: readonly Color[]): NamedArea['styles'] {
  const band: CellStyle = { fill: tinted(theme[FIRST_ACCENT] ?? BLACK, 0.8), font: { bold: true } };
  return { header: band, totals: band };
}
