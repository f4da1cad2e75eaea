import type { CellStyle, Font, Side } from '../../model/sheet-view.ts';
import { cssAcross, cssBorder, cssColor, isBold, pointsOf } from '../sheet-view/css.ts';
import { formatOrGeneral } from '../workbook/read/feed.ts';
import { listed } from '../workbook/read/part.ts';
import type { Tag } from '../workbook/xml/xml-tag.ts';
import type { XmlHandler } from '../workbook/xml/xml.ts';
import { NumberStyles } from './number-styles.ts';

const SIDES: Side[] = ['top', 'right', 'bottom', 'left'];
const PROPERTIES = new Map([
  [
    'text-properties',
    ['font-name', 'font-size', 'font-weight', 'font-style', 'color', 'text-underline-style', 'text-line-through-style'],
  ],
  ['table-cell-properties', ['background-color', 'wrap-option', 'shrink-to-fit', 'vertical-align', 'rotation-angle']],
  ['paragraph-properties', ['text-align', 'margin-left']],
  ['table-column-properties', ['column-width']],
  ['table-row-properties', ['row-height', 'use-optimal-row-height']],
  ['table-properties', ['display']],
]);
const MOST_ANCESTORS = 20;
const INDENT_POINTS = 10;

/** A style's attributes, as the file spells them. */
type Properties = Partial<Record<string, string>>;

function fontOf(own: Properties): Font {
  const isDrawn = (line = 'none') => line !== 'none' || undefined;
  return {
    name: own['font-name']?.replace(/\d$/, '').slice(0, 64),
    size: Math.min(409, pointsOf(own['font-size']) ?? 0) || undefined,
    color: cssColor(own.color),
    bold: isBold(own['font-weight']) || undefined,
    italic: /italic|oblique/.test(own['font-style'] ?? '') || undefined,
    underline: isDrawn(own['text-underline-style']) && 'single',
    strike: isDrawn(own['text-line-through-style']),
  };
}

function cellStyleOf(own: Properties, code: string): CellStyle {
  const borders = SIDES.map((side) => [side, cssBorder(own[side])] as const).filter(([, border]) => border);
  const [down, angle] = [own['vertical-align'], parseFloat(own['rotation-angle'] ?? '')];
  return {
    format: formatOrGeneral(code),
    font: fontOf(own),
    fill: cssColor(own['background-color']),
    borders: borders.length > 0 ? Object.fromEntries(borders) : undefined,
    across: cssAcross(own['text-align']),
    down: down === 'top' || down === 'middle' ? down : undefined,
    wrap: own['wrap-option'] === 'wrap' || undefined,
    shrink: own['shrink-to-fit'] === 'true' || undefined,
    indent: Math.min(250, Math.round((pointsOf(own['margin-left']) ?? 0) / INDENT_POINTS)) || undefined,
    turn: angle > 0 && angle <= 90 ? angle : angle >= 270 && angle < 360 ? angle - 360 : undefined,
  };
}

/** Gathers the styles of cells, rows, columns and sheets, up to the start of a part's content. */
export class Styles implements XmlHandler {
  done = false;
  private readonly numbers = new NumberStyles();
  /** By family and name. A family's defaults have no name. */
  private readonly all = new Map<string, Properties>();
  private readonly cellNames: string[] = ['Default'];
  private readonly indexes = new Map<string | undefined, number>([['Default', 0]]);
  private current: Properties | undefined;

  get wantsText(): boolean {
    return this.numbers.held !== undefined;
  }

  open(tag: Tag): void {
    const { current } = this;
    if (this.numbers.open(tag)) return;
    if (tag.name === 'body') this.done = true;
    else if (tag.name === 'style' || tag.name === 'default-style') this.start(tag);
    else if (current) {
      for (const property of PROPERTIES.get(tag.name) ?? []) {
        const value = tag.text(property);
        if (value !== undefined) current[property] = value;
      }
      for (const side of tag.name === 'table-cell-properties' ? SIDES : []) {
        const value = tag.text(`border-${side}`) ?? tag.text('border');
        if (value !== undefined) current[side] = value;
      }
    }
  }

  text(text: string): void {
    this.numbers.held = (this.numbers.held ?? '').concat(text).slice(0, 256);
  }

  close(name: string): void {
    this.numbers.close(name);
    if (name === 'style' || name === 'default-style') this.current = undefined;
  }

  private start(tag: Tag): void {
    const [family, name = '', numbers] = [tag.text('family'), tag.text('name'), tag.text('data-style-name')];
    this.current = { parent: tag.text('parent-style-name'), ...(numbers && { numbers }) };
    this.all.set(`${family} ${name}`, this.current);
    if (family !== 'table-cell' || name === '' || this.indexes.has(name)) return;
    this.indexes.set(name, this.cellNames.length);
    listed(this.cellNames, name);
  }

  /** A style's properties, including inherited ones. */
  of(family: string, name: string | undefined): Properties {
    const line: Properties[] = [];
    for (let own; line.length < MOST_ANCESTORS && (own = this.all.get(`${family} ${line[0] ? line[0].parent : name}`));)
      line.unshift(own);
    return Object.assign({}, this.all.get(`${family} `), ...line) as Properties;
  }

  /** A cell style's index in `cellStyles`. */
  indexOf(name: string | undefined): number | undefined {
    return this.indexes.get(name);
  }

  cellStyles(): CellStyle[] {
    return this.cellNames
      .map((name) => this.of('table-cell', name))
      .map((own) => cellStyleOf(own, this.numbers.codeOf(own.numbers)));
  }
}
