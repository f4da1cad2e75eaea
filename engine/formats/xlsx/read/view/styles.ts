import type { Border, CellStyle, Color, Font, Side } from '../../../../model/sheet-view.ts';
import { listed } from '../../../workbook/read/part.ts';
import { readPart, type Part } from '../../../workbook/xml/part.ts';
import type { Tag } from '../../../workbook/xml/xml-tag.ts';
import type { XmlHandler } from '../../../workbook/xml/xml.ts';
import { INDEXED, mixed } from '../../../sheet-view/colors.ts';
import { colorIn, hexColor, type Palette } from './colors.ts';
import { readFontTag } from './fonts.ts';

const table = <Value>(entries: Record<string, Value>) => new Map<string | undefined, Value>(Object.entries(entries));

const LINES = table<Border>({
  thin: { line: 'solid', width: 1 },
  medium: { line: 'solid', width: 2 },
  thick: { line: 'solid', width: 3 },
  double: { line: 'double', width: 3 },
  hair: { line: 'dotted', width: 1 },
  dotted: { line: 'dotted', width: 1 },
  dashed: { line: 'dashed', width: 1 },
  dashDot: { line: 'dashed', width: 1 },
  dashDotDot: { line: 'dashed', width: 1 },
  mediumDashed: { line: 'dashed', width: 2 },
  mediumDashDot: { line: 'dashed', width: 2 },
  mediumDashDotDot: { line: 'dashed', width: 2 },
  slantDashDot: { line: 'dashed', width: 2 },
});
const SIDES = table<Side>({ top: 'top', right: 'right', bottom: 'bottom', left: 'left', start: 'left', end: 'right' });
const ACROSS = table<CellStyle['across']>({
  left: 'left',
  center: 'center',
  right: 'right',
  justify: 'justify',
  distributed: 'center',
  fill: 'fill',
  centerContinuous: 'spread',
});
const DOWN = table<CellStyle['down']>({ top: 'top', justify: 'top', center: 'middle', distributed: 'middle' });
/** The share of a pattern that has its foreground colour. A pattern is shown as the colour that it makes from afar. */
const INK = table({ solid: 1, darkGray: 0.75, mediumGray: 0.5, gray125: 0.125, gray0625: 0.0625 });
const SECTIONS = ['numFmts', 'fonts', 'fills', 'borders', 'cellXfs', 'indexedColors', 'dxfs'];
/** Excel's own limits. */
const [LONGEST_FORMAT, MOST_STYLES, MOST_INDENT] = [255, 65_536, 250];

interface Fill {
  pattern?: string;
  fore?: Color;
  back?: Color;
  stops: Color[];
}

function fillColor({ pattern = 'none', fore, back, stops }: Fill): Color | undefined {
  if (stops.length > 0) return mixed(stops[0] as Color, stops[1] ?? (stops[0] as Color), 0.5);
  if (pattern === 'none' || pattern === 'solid') return pattern === 'solid' ? fore : undefined;
  return mixed(fore ?? 0, back ?? 0xffffff, INK.get(pattern) ?? (pattern.startsWith('dark') ? 0.5 : 0.25));
}

function alignmentOf(tag: Tag): CellStyle {
  const [horizontal, vertical, turn = 0] = [tag.text('horizontal'), tag.text('vertical'), tag.number('textRotation')];
  const spreads = [horizontal, vertical].some((way) => way === 'justify' || way === 'distributed');
  return {
    across: ACROSS.get(horizontal),
    down: DOWN.get(vertical),
    wrap: tag.isTrue('wrapText') || spreads || undefined,
    shrink: tag.isTrue('shrinkToFit') || undefined,
    indent: Math.max(0, Math.min(MOST_INDENT, tag.number('indent') ?? 0)) || undefined,
    turn: turn === 255 ? 'stacked' : turn > 0 && turn <= 180 ? (turn > 90 ? 90 - turn : turn) : undefined,
  };
}

class StyleScanner implements XmlHandler {
  readonly indexed: Color[] = [];
  private section = '';
  private readonly codes = new Map<number | undefined, string>();
  private readonly fonts: Font[] = [];
  private readonly fills: Fill[] = [];
  private readonly borders: NonNullable<CellStyle['borders']>[] = [];
  private readonly cells: { ids: number[]; alignment?: CellStyle }[] = [];
  private border?: Border;

  constructor(private readonly palette: Palette) {}

  open(tag: Tag): void {
    const { section } = this;
    if (section === '') this.section = SECTIONS.includes(tag.name) ? tag.name : '';
    else if (section === 'numFmts' && this.codes.size < MOST_STYLES) {
      this.codes.set(tag.number('numFmtId'), tag.text('formatCode') ?? '');
    } else if (section === 'fonts') {
      if (tag.name === 'font') listed(this.fonts, {});
      else readFontTag(this.fonts.at(-1) ?? {}, tag, this.palette);
    } else if (section === 'fills') this.inFills(tag);
    else if (section === 'borders') this.inBorders(tag);
    else if (section === 'cellXfs') this.inCells(tag);
    else if (section === 'indexedColors') listed(this.indexed, hexColor(tag.text('rgb')) ?? 0);
  }

  close(name: string): void {
    if (name === this.section) this.section = '';
  }

  private inFills(tag: Tag): void {
    const fill = this.fills.at(-1);
    if (tag.name === 'fill') listed(this.fills, { stops: [] });
    else if (!fill) return;
    else if (tag.name === 'patternFill') fill.pattern = tag.text('patternType');
    else if (tag.name === 'fgColor') fill.fore = colorIn(tag, this.palette);
    else if (tag.name === 'bgColor') fill.back = colorIn(tag, this.palette);
    else if (tag.name === 'color') listed(fill.stops, colorIn(tag, this.palette) ?? 0xffffff);
  }

  private inBorders(tag: Tag): void {
    if (tag.name === 'color') return void (this.border && (this.border.color = colorIn(tag, this.palette)));
    if (tag.name === 'border') listed(this.borders, {});
    const [sides, side, line] = [this.borders.at(-1), SIDES.get(tag.name), LINES.get(tag.text('style'))];
    this.border = sides && side && line && (sides[side] = { ...line });
  }

  private inCells(tag: Tag): void {
    const cell = this.cells.at(-1);
    if (tag.name === 'xf') {
      listed(this.cells, { ids: ['numFmtId', 'fontId', 'fillId', 'borderId'].map((id) => tag.number(id) || 0) });
    } else if (tag.name === 'alignment' && cell) cell.alignment = alignmentOf(tag);
  }

  styles(): CellStyle[] {
    const fills = this.fills.map(fillColor);
    return this.cells.slice(0, MOST_STYLES).map(({ ids: [format = 0, font = 0, fill = 0, border = 0], alignment }) => {
      const [code, borders = {}] = [this.codes.get(format), this.borders[border]];
      return {
        format: (code === undefined ? format : code.length <= LONGEST_FORMAT && code) || undefined,
        font: this.fonts[font] ?? this.fonts[0],
        // Excel takes the first two fills for its own, whatever they say.
        fill: fill > 1 || this.fills[fill]?.pattern === 'solid' ? fills[fill] : undefined,
        borders: Object.keys(borders).length > 0 ? borders : undefined,
        ...alignment,
      };
    });
  }
}

/** Every cell style, and the palette that text runs take their colours from. */
export async function readCellStyles(part: Part | undefined, theme: Color[]) {
  const scan = async (palette: Palette): Promise<StyleScanner> => {
    const scanner = new StyleScanner(palette);
    if (part) await readPart(part, scanner);
    return scanner;
  };
  const first = await scan({ theme, indexed: INDEXED });
  const palette = { theme, indexed: INDEXED.map((color, at) => first.indexed[at] ?? color) };
  // A palette of the workbook's own comes after the styles that use it.
  const isOwn = palette.indexed.some((color, at) => color !== INDEXED[at]);
  return { styles: (isOwn ? await scan(palette) : first).styles(), palette };
}
