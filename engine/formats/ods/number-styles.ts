// OpenDocument builds a number format from elements. This spells it as Excel's code, which all workbooks here use.
import type { Tag } from '../workbook/xml/xml-tag.ts';

const NUMBER_STYLE = /^(number|currency|percentage|date|time|boolean|text)-style$/;
/** Each field's short code and its long code. */
const CLOCK_AND_CALENDAR = new Map([
  ['year', ['yy', 'yyyy']],
  ['month', ['m', 'mm']],
  ['day', ['d', 'dd']],
  ['day-of-week', ['ddd', 'dddd']],
  ['hours', ['h', 'hh']],
  ['minutes', ['m', 'mm']],
  ['seconds', ['s', 'ss']],
  ['am-pm', ['AM/PM', 'AM/PM']],
]);
const COLORS = new Map([
  ['#ff0000', '[Red]'],
  ['#0000ff', '[Blue]'],
  ['#00ff00', '[Green]'],
]);
/** The conditions that a code's sections have unless it says otherwise. */
const USUAL_CONDITIONS = ['>=0', '>0', '>0 <0', '>0 <0 =0'];
const [MOST_DIGITS, LONGEST_CODE] = [30, 1000];

interface NumberStyle {
  kind: string;
  code: string;
  /** It is a duration, so its first unit of time does not wrap around. */
  isElapsed: boolean;
  maps: { condition: string; name: string }[];
}

const count = (tag: Tag, attribute: string, usual = 0): number =>
  Math.max(0, Math.min(MOST_DIGITS, tag.number(attribute) ?? usual)) || 0;

function decimals(tag: Tag): string {
  const places = count(tag, 'decimal-places');
  return places > 0
    ? `.${'0'.repeat(Math.min(places, count(tag, 'min-decimal-places', places))).padEnd(places, '#')}`
    : '';
}

function digits(tag: Tag): string {
  const whole = '0'.repeat(count(tag, 'min-integer-digits'));
  if (!tag.isTrue('grouping')) return (whole || '#') + decimals(tag);
  const padded = whole.padStart(4, '#');
  const scale = ','.repeat(
    Math.max(0, Math.min(4, Math.round(Math.log10(tag.number('display-factor') ?? 1) / 3))) || 0,
  );
  return `${padded.slice(0, -3)},${padded.slice(-3)}${decimals(tag)}${scale}`;
}

function pieceOf(tag: Tag, style: NumberStyle): string {
  const { name } = tag;
  if (name === 'number') {
    const isGeneral =
      tag.text('decimal-places') === undefined && !tag.isTrue('grouping') && count(tag, 'min-integer-digits') <= 1;
    return isGeneral && style.kind === 'number-style' ? 'General' : digits(tag);
  }
  if (name === 'scientific-number') return `${digits(tag)}E+${'0'.repeat(count(tag, 'min-exponent-digits', 2) || 1)}`;
  if (name === 'text-content') return '@';
  if (name === 'fraction') {
    const marks = (attribute: string) => '?'.repeat(count(tag, attribute) || 1);
    const whole = tag.text('min-integer-digits') === undefined ? '' : '# ';
    return `${whole}${marks('min-numerator-digits')}/${tag.number('denominator-value') || marks('min-denominator-digits')}`;
  }
  const unit = CLOCK_AND_CALENDAR.get(name)?.[tag.text('style') === 'long' ? 1 : 0];
  if (!unit) return '';
  if (name === 'month' && tag.isTrue('textual')) return `mm${unit}`;
  const shown = style.isElapsed ? `[${unit}]` : unit;
  style.isElapsed = false;
  return shown + decimals(tag);
}

function literal(text: string, { kind }: NumberStyle): string {
  const isPercent = kind === 'percentage-style';
  if (/^[-+$() ]*$/.test(text) || (/date|time/.test(kind) && /^[-/:., ]*$/.test(text))) return text;
  return text.replace(isPercent ? /[^%]+/g : /.+/gs, (run) => `"${run.replaceAll('"', '"\\""')}"`);
}

export class NumberStyles {
  private readonly styles = new Map<string | undefined, NumberStyle>();
  private current: NumberStyle | undefined;
  /** The text of a literal that is being read. */
  held: string | undefined;

  /** False for a tag that is no part of a number style. */
  open(tag: Tag): boolean {
    const { current } = this;
    const { name } = tag;
    if (NUMBER_STYLE.test(name)) {
      this.current = { kind: name, code: '', isElapsed: tag.text('truncate-on-overflow') === 'false', maps: [] };
      this.styles.set(tag.text('name'), this.current);
    } else if (!current) return false;
    else if (current.code.length > LONGEST_CODE || current.maps.length > 3) return true;
    else if (name === 'text' || name === 'currency-symbol') this.held = '';
    else if (name === 'text-properties')
      current.code = (COLORS.get(tag.text('color')?.toLowerCase() ?? '') ?? '') + current.code;
    else if (name === 'map') {
      const condition =
        tag
          .text('condition')
          ?.replace(/value\(\)|\s/g, '')
          .replace('!=', '<>') ?? '';
      current.maps.push({ condition, name: tag.text('apply-style-name') ?? '' });
    } else current.code += pieceOf(tag, current);
    return true;
  }

  close(name: string): void {
    if (this.current && this.held !== undefined) this.current.code += literal(this.held, this.current);
    this.held = undefined;
    if (NUMBER_STYLE.test(name)) this.current = undefined;
  }

  codeOf(name: string | undefined): string {
    const { code = '', maps = [] } = this.styles.get(name) ?? {};
    const isUsual = USUAL_CONDITIONS.includes(maps.map(({ condition }) => condition).join(' ')) || maps.length > 2;
    const sections = maps.map(
      ({ condition, name }) => (isUsual ? '' : `[${condition}]`) + (this.styles.get(name)?.code ?? ''),
    );
    return [...sections, code].join(';');
  }
}
