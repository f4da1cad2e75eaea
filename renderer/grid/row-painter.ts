// Cells are painted by hand: a Svelte block for each costs several times as much to build and to update.

export interface CellPainting<Look> {
  columnOf(look: Look): number;
  create(look: Look): HTMLElement;
  /** `old` is what the element shows now, so that only what has changed is touched. */
  repaint(element: HTMLElement, look: Look, old: Look | undefined): void;
}

/** Makes the function that keeps the cell elements at the end of one row's element, reusing them by column. */
export function rowPainter<Look>({
  columnOf,
  create,
  repaint,
}: CellPainting<Look>): (row: HTMLElement, looks: Look[]) => void {
  let painted = new Map<number, { element: HTMLElement; look: Look }>();
  return (row, looks) => {
    const before = painted;
    painted = new Map();
    let next: HTMLElement | null = null;
    for (const look of looks.toReversed()) {
      const column = columnOf(look);
      // A damaged sheet may have merged cells that overlap.
      if (painted.has(column)) continue;
      const old = before.get(column);
      const element = old?.element ?? create(look);
      repaint(element, look, old?.look);
      if (!before.delete(column)) row.insertBefore(element, next);
      painted.set(column, { element, look });
      next = element;
    }
    for (const { element } of before.values()) element.remove();
  };
}
