// The numbers by which .xls and .xlsb both name a border, an alignment and a font's effects.
import type { Border, CellStyle, Color, Font, Side } from '../../../model/sheet-view.ts';
import { mixed } from '../../sheet-view/colors.ts';

const LINES: Border['line'][] = ['solid', 'solid', 'dashed', 'dotted', 'solid', 'double', 'dotted'];
const WIDTHS = [1, 2, 1, 1, 3, 3, 1, 2, 1, 2, 1, 2, 2];
const ACROSS = [undefined, 'left', 'center', 'right', 'fill', 'justify', 'spread', 'center'] as const;
const DOWN = ['top', 'middle', undefined, 'top', 'middle'] as const;
const [JUSTIFIED, DISTRIBUTED, STACKED] = [5, 7, 255];
/** The share of each pattern that has its foreground colour, from the solid one on. */
const INK = [1, 0.5, 0.75, 0.25, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.25, 0.25, 0.25, 0.25, 0.25, 0.25, 0.125, 0.0625];

export function bordersOf(sides: Record<Side, [line: number, color: Color | undefined]>): CellStyle['borders'] {
  const drawn = Object.entries(sides).flatMap(([side, [line, color]]): [string, Border][] =>
    line === 0 ? [] : [[side, { line: LINES[line - 1] ?? 'dashed', width: WIDTHS[line - 1] ?? 1, color }]],
  );
  return drawn.length > 0 ? Object.fromEntries(drawn) : undefined;
}

export function fillOf(pattern: number, fore: Color | undefined, back: Color | undefined): Color | undefined {
  const ink = INK[pattern - 1];
  return ink === undefined ? undefined : ink === 1 ? fore : mixed(fore ?? 0, back ?? 0xffffff, ink);
}

type Alignment = Record<'across' | 'down' | 'wrap' | 'shrink' | 'indent' | 'turn', number>;

export const alignmentOf = ({ across, down, wrap, shrink, indent, turn }: Alignment): CellStyle => ({
  across: ACROSS[across],
  down: DOWN[down],
  wrap: wrap !== 0 || across === JUSTIFIED || across === DISTRIBUTED || down > 2 || undefined,
  shrink: shrink !== 0 || undefined,
  indent: indent || undefined,
  turn: turn === STACKED ? 'stacked' : turn > 0 && turn <= 180 ? (turn > 90 ? 90 - turn : turn) : undefined,
});

type Effects = Record<'twips' | 'flags' | 'weight' | 'script' | 'underline', number>;

export const fontOf = ({ twips, flags, weight, script, underline }: Effects): Font => ({
  size: twips >= 20 ? Math.min(409, twips / 20) : undefined,
  bold: weight >= 600 || undefined,
  italic: (flags & 2) !== 0 || undefined,
  strike: (flags & 8) !== 0 || undefined,
  script: ([undefined, 'super', 'sub'] as const)[script],
  underline: underline === 0 ? undefined : underline & 2 ? 'double' : 'single',
});
