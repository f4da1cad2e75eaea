import { rowPainter } from './row-painter.ts';

export interface CellLook {
  /** The column's index. */
  index: number;
  id: string;
  text: string;
  classes: string;
  width: number;
  /** How far it lies under the cell to its left. */
  shift: number;
  selected: boolean;
  busy: boolean;
  tip: string | undefined;
}

function create({ index }: CellLook): HTMLElement {
  const element = document.createElement('div');
  element.role = 'gridcell';
  element.ariaColIndex = String(index + 2);
  element.append(new Text());
  return element;
}

function repaint(element: HTMLElement, look: CellLook, old: CellLook | undefined): void {
  if (look.id !== old?.id) element.id = look.id;
  if (look.text !== old?.text) (element.firstChild as Text).data = look.text;
  if (look.classes !== old?.classes) element.className = look.classes;
  if (look.width !== old?.width) element.style.width = `${look.width}px`;
  if (look.shift !== (old?.shift ?? 0)) element.style.marginLeft = `${look.shift}px`;
  if (look.selected !== old?.selected) element.ariaSelected = String(look.selected);
  if (look.busy !== (old?.busy ?? false)) element.ariaBusy = look.busy ? 'true' : null;
  if (look.tip === old?.tip) return;
  if (look.tip === undefined) element.removeAttribute('title');
  else element.title = look.tip;
}

export const cellPainter = () => rowPainter<CellLook>({ columnOf: ({ index }) => index, create, repaint });
