// How a cell's text stands in its box.
import type { Color, Font, ViewCell } from '../../engine/model/sheet-view.ts';
import { shorterForms, type CellText } from './cell-text.ts';
import { inkCss } from './colors.ts';
import { decorationCss, fontCss, widthIn } from './fonts.ts';
import { PADDING, runFont, type SheetStyle, type Shown, type Style } from './sheet-style.ts';

/** A number may shrink to this before it gives way to `###`, since the author's font may have been narrower. */
const LEAST_SCALE = 0.8;
const MOST_REPEATS = 500;
const LONGEST_TIP = 600;

export interface TextLook {
  /** Of the cell, and of the element that holds its text. */
  css: string;
  textCss: string;
  parts: [text: string, css: string][];
  tip?: string;
  /** The text is rotated, and leans over the neighbouring cells. */
  leans?: boolean;
}

export function sideOf({ across, turn }: Style, { kind }: CellText): 'left' | 'center' | 'right' {
  if (across) return across === 'spread' ? 'center' : across === 'center' || across === 'right' ? across : 'left';
  if (turn === 'stacked' || kind === 'sign') return 'center';
  if (turn) return turn > 0 === Math.abs(turn) < 90 ? 'left' : 'right';
  return kind === 'number' || kind === 'general' ? 'right' : 'left';
}

const inkOf = (font: Font, color: Color | undefined, fill: Color | undefined, scale: number): string =>
  `font:${fontCss(font, scale)};color:${inkCss(color, fill)};text-decoration:${decorationCss(font)};` +
  (font.script ? `vertical-align:${font.script};line-height:0;` : '');

/** A number is never cut, since it would read as another. */
function fitted(shown: Shown, value: unknown, { font, shrink, turn, wrap }: Style, room: number) {
  const { text, lead, width, kind } = shown;
  if (width <= room || turn) return { text, lead, scale: 1 };
  if (shrink && !wrap) return { text, lead, scale: Math.max(0.1, room / width) };
  if (typeof value !== 'number' || kind === 'uncomputed') return { text, lead, scale: 1 };
  const canRound = kind === 'general' && !Number.isInteger(value);
  if (!canRound && room / width >= LEAST_SCALE) return { text, lead, scale: room / width };
  const shorter = kind === 'general' ? [...shorterForms(value)].find((form) => widthIn(font, form) <= room) : undefined;
  return { text: shorter ?? '#'.repeat(Math.max(1, Math.floor(room / widthIn(font, '#')))), scale: 1 };
}

function turnCss({ turn }: Style): string {
  if (turn === undefined) return '';
  if (turn === 'stacked') return 'writing-mode:vertical-lr;text-orientation:upright;';
  if (Math.abs(turn) === 90) return `writing-mode:vertical-rl;max-height:100%;${turn > 0 ? 'rotate:180deg;' : ''}`;
  return `transform-origin:${turn > 0 ? '0' : '100%'} 50%;rotate:${-turn}deg;margin:0 4px;`;
}

export function textLook(cell: ViewCell, row: number, own: Style, width: number, style: SheetStyle): TextLook {
  const shown = style.shown(cell, row);
  const { font, fill, turn } = own;
  const [side, indent] = [sideOf(own, shown), style.indentOf(own)];
  const room = width - 2 * PADDING - 1 - indent;
  const { text, lead, scale } = fitted(shown, cell[2], own, room);
  const leans = typeof turn === 'number' && Math.abs(turn) < 90;
  const wraps = own.wrap && shown.kind === 'text' && !leans;
  const spelt = (part: string): string => (wraps ? part : part.replace(/\r?\n/g, ' '));

  let parts: TextLook['parts'];
  if (cell[3]?.runs && shown.kind === 'text') {
    parts = cell[3].runs.map(([part, run]) => {
      const its = run ? runFont(run, font) : font;
      return [spelt(part), inkOf(its, its.color ?? font.color, fill, scale)];
    });
  } else {
    const ink =
      inkOf(font, shown.color ?? font.color, fill, scale) + (shown.kind === 'uncomputed' ? 'opacity:0.65;' : '');
    const repeats = own.across === 'fill' ? Math.min(MOST_REPEATS, Math.floor(room / shown.width)) : 1;
    parts = [...(lead === undefined ? [] : [lead]), text.repeat(Math.max(1, repeats))].map((part) => [
      spelt(part),
      ink,
    ]);
  }

  const justify = { left: 'start', center: 'center', right: 'end' }[side];
  const align = { top: 'start', middle: 'safe center', bottom: 'safe end' }[own.down ?? 'bottom'];
  let textCss = `font:${fontCss({ ...font, script: undefined }, scale)};${turnCss(own)}`;
  if (lead !== undefined) textCss += `display:flex;justify-content:space-between;min-width:${room}px;`;
  else if (wraps && !turn) textCss += `width:${room}px;`;
  else if (own.across === 'spread') textCss += `min-width:${room}px;`;
  if (wraps) textCss += 'white-space:pre-wrap;overflow-wrap:anywhere;';
  textCss += `text-align:${own.across === 'justify' ? 'justify' : side};`;
  const padding = indent > 0 && side !== 'center' ? `padding-${side}:${PADDING + indent}px;` : '';
  const isCut = text !== shown.text || (shown.width > room && !wraps);
  return {
    css: `justify-content:${justify};align-items:${leans ? 'end' : align};${padding}`,
    textCss,
    parts,
    tip: isCut ? shown.text.slice(0, LONGEST_TIP) : undefined,
    leans,
  };
}
