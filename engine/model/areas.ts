// Cells and rectangles of cells, as spreadsheets spell them.

/** Rows and columns count from 0, and both ends are included. `Infinity` stands for the last row or column. */
export interface Area {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

export const columnLetters = (column: number): string =>
  (column < 26 ? '' : columnLetters(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));

/** -1 for no letters. */
export function columnOfLetters(letters: string): number {
  let column = 0;
  for (const letter of letters.toUpperCase()) column = column * 26 + letter.charCodeAt(0) - 64;
  return column - 1;
}

const CORNER = String.raw`(?:\$?([A-Z]{1,3}))?(?:\$?([1-9]\d{0,9}))?`;
const AREA = new RegExp(`^${CORNER}(?::${CORNER})?$`, 'i');

/** Reads `B4`, `B4:F20`, `B:F` and `4:20`, and also `B4:F`, which runs to the last row. */
export function parseArea(text: string): Area | undefined {
  const [whole, a = '', from = '', b = '', to = ''] = AREA.exec(text.trim()) ?? [];
  if (!whole) return undefined;
  const [left, top] = [Math.max(0, columnOfLetters(a)), Math.max(0, Number(from) - 1)];
  if (!whole.includes(':')) return a && from ? { top, left, bottom: top, right: left } : undefined;
  if (!(a && b) && !(from && to)) return undefined;
  const [right, bottom] = [b ? columnOfLetters(b) : Infinity, to ? Number(to) - 1 : Infinity];
  return {
    top: Math.min(top, bottom),
    left: Math.min(left, right),
    bottom: Math.max(top, bottom),
    right: Math.max(left, right),
  };
}

export function spellArea({ top, left, bottom, right }: Area): string {
  const first = `${columnLetters(left)}${top + 1}`;
  if (top === bottom && left === right) return first;
  return `${first}:${right === Infinity ? '' : columnLetters(right)}${bottom === Infinity ? '' : bottom + 1}`;
}

export const holdsCell = ({ top, left, bottom, right }: Area, row: number, column: number): boolean =>
  row >= top && row <= bottom && column >= left && column <= right;

export const overlap = (a: Area, b: Area): boolean =>
  a.top <= b.bottom && b.top <= a.bottom && a.left <= b.right && b.left <= a.right;
