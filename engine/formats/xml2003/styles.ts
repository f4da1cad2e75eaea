import type { Border, CellStyle, Font, Side } from '../../model/sheet-view.ts';
import { cssAcross, cssColor } from '../sheet-view/css.ts';
import { formatOrGeneral } from '../workbook/read/feed.ts';
import { listed } from '../workbook/read/part.ts';
import type { Tag } from '../workbook/xml/xml-tag.ts';

/** A code, or the number of a built-in format. */
const NAMED_FORMATS = new Map<string, string | number>(
  Object.entries({
    General: 0,
    'General Number': 0,
    'General Date': 22,
    'Short Date': 14,
    'Medium Date': 15,
    'Long Date': 'dddd, mmmm d, yyyy',
    'Short Time': 20,
    'Medium Time': 18,
    'Long Time': 19,
    Currency: '"$"#,##0.00',
    'Euro Currency': '"€"#,##0.00',
    Fixed: 2,
    Standard: 4,
    Percent: 10,
    Scientific: 11,
    'Yes/No': '"Yes";"Yes";"No"',
    'True/False': '"True";"True";"False"',
    'On/Off': '"On";"On";"Off"',
  }),
);
const LINES: Partial<Record<string, Border['line']>> = { Continuous: 'solid', Dot: 'dotted', Double: 'double' };

function fontIn(tag: Tag, parent: Font = {}): Font {
  const [underline, script] = [tag.text('Underline') ?? 'None', tag.text('VerticalAlign')];
  return {
    name: tag.text('FontName')?.slice(0, 64) ?? parent.name,
    size: Math.max(0, Math.min(409, tag.number('Size') ?? 0)) || parent.size,
    color: cssColor(tag.text('Color')),
    bold: tag.isTrue('Bold') || undefined,
    italic: tag.isTrue('Italic') || undefined,
    strike: tag.isTrue('StrikeThrough') || undefined,
    underline: underline === 'None' ? undefined : underline.startsWith('Double') ? 'double' : 'single',
    script: script === 'Superscript' ? 'super' : script === 'Subscript' ? 'sub' : undefined,
  };
}

function alignmentIn(tag: Tag): CellStyle {
  const [across, down] = [tag.text('Horizontal'), tag.text('Vertical')];
  return {
    across: across === 'CenterAcrossSelection' ? 'spread' : across === 'Fill' ? 'fill' : cssAcross(across),
    down: down === 'Top' ? 'top' : down === 'Center' ? 'middle' : undefined,
    wrap: tag.isTrue('WrapText') || undefined,
    shrink: tag.isTrue('ShrinkToFit') || undefined,
    indent: Math.max(0, Math.min(250, tag.number('Indent') ?? 0)) || undefined,
    turn: tag.isTrue('VerticalText') ? 'stacked' : Math.max(-90, Math.min(90, tag.number('Rotate') ?? 0)) || undefined,
  };
}

function addBorder(style: CellStyle, tag: Tag): void {
  const [side = '', kind = 'None'] = [tag.text('Position')?.toLowerCase(), tag.text('LineStyle')];
  if (kind === 'None' || !/^(top|right|bottom|left)$/.test(side)) return;
  const line = (Object.hasOwn(LINES, kind) && LINES[kind]) || 'dashed';
  const width = Math.max(1, Math.min(3, Math.round(tag.number('Weight') || 1)));
  style.borders = { ...style.borders, [side as Side]: { line, width, color: cssColor(tag.text('Color')) } };
}

export class Styles {
  readonly list: CellStyle[] = [{}];
  readonly indexes = new Map<string | undefined, number>([['Default', 0]]);
  private current: CellStyle = {};

  /** Takes each tag within `Styles`. */
  open(tag: Tag): void {
    const { current, list, indexes } = this;
    if (tag.name === 'Style') {
      const id = tag.text('ID') ?? '';
      this.current = { ...list[indexes.get(tag.text('Parent')) ?? 0] };
      if (id === 'Default') list[0] = this.current;
      else {
        indexes.set(id, list.length);
        listed(list, this.current);
      }
    } else if (tag.name === 'Font') current.font = fontIn(tag, current.font);
    else if (tag.name === 'Alignment') Object.assign(current, alignmentIn(tag));
    else if (tag.name === 'Border') addBorder(current, tag);
    else if (tag.name === 'Interior')
      current.fill = tag.text('Pattern') === 'None' ? undefined : cssColor(tag.text('Color'));
    else if (tag.name === 'NumberFormat') {
      const code = tag.text('Format') ?? '';
      current.format = (NAMED_FORMATS.get(code) ?? formatOrGeneral(code)) || undefined;
    }
  }
}
