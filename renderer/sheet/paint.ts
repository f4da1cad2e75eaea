// As in the table's grid, cells are painted by hand. A file's text only ever becomes a text node or a tooltip.
import type { Area } from '../../engine/model/areas.ts';
import { rowPainter } from '../grid/row-painter.ts';
import type { TextLook } from './text-look.ts';

export interface SheetCellLook extends Partial<TextLook> {
  area: Area;
  css: string;
  textCss: string;
  /** False for the empty grid around the sheet's cells. */
  inside: boolean;
  selected: boolean;
  cursor: boolean;
  commented: boolean;
  busy: boolean;
}

export const cellId = (grid: string, row: number, column: number): string => `${grid}-${row}-${column}`;

function paintText(cell: HTMLElement, { parts, textCss }: SheetCellLook, old: SheetCellLook | undefined): void {
  if (!parts) return void (old?.parts && cell.replaceChildren());
  const text = (cell.firstElementChild as HTMLElement | null) ?? cell.appendChild(document.createElement('div'));
  if (textCss !== old?.textCss || !old.parts) text.style.cssText = textCss;
  while (text.children.length > parts.length) text.lastChild?.remove();
  parts.forEach(([words, css], at) => {
    const part = (text.children[at] as HTMLElement | undefined) ?? text.appendChild(document.createElement('span'));
    const [oldWords, oldCss] = old?.parts?.[at] ?? [];
    if (css !== oldCss) part.style.cssText = css;
    if (words !== oldWords) part.textContent = words;
  });
}

function repaint(element: HTMLElement, look: SheetCellLook, old: SheetCellLook | undefined, grid: string): void {
  const { top, left, bottom, right } = look.area;
  const attributes = {
    id: cellId(grid, top, left),
    class: `cell${look.cursor ? ' cursor' : ''}${look.commented ? ' commented' : ''}`,
    role: 'gridcell',
    'aria-hidden': look.inside ? undefined : 'true',
    'aria-colindex': String(left + 2),
    'aria-rowspan': bottom > top ? String(bottom - top + 1) : undefined,
    'aria-colspan': right > left ? String(right - left + 1) : undefined,
    'aria-selected': String(look.selected),
    'aria-busy': look.busy ? 'true' : undefined,
    'aria-description': look.commented ? 'Has a comment' : undefined,
    title: look.tip,
  };
  for (const [name, value] of Object.entries(attributes)) {
    if (value === undefined) element.removeAttribute(name);
    else if (element.getAttribute(name) !== value) element.setAttribute(name, value);
  }
  if (look.css !== old?.css) element.style.cssText = look.css;
  paintText(element, look, old);
}

/** `grid` is the id that the cells' ids start with. */
export const sheetCellPainter = (grid: string) =>
  rowPainter<SheetCellLook>({
    columnOf: ({ area }) => area.left,
    create: () => document.createElement('div'),
    repaint: (element, look, old) => repaint(element, look, old, grid),
  });
