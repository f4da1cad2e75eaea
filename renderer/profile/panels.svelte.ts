import { flushSync } from 'svelte';
import { on } from 'svelte/events';
import { focusGrid } from '../controls/focus.ts';
import type { Sheet } from '../tabs/sheet.svelte.ts';

class Panel {
  readonly #state: { open: boolean };
  #takesFocus = false;

  constructor(state: { open: boolean }) {
    this.#state = state;
  }

  get open(): boolean {
    return this.#state.open;
  }

  toggle(): void {
    this.#state.open = this.#takesFocus = !this.open;
    if (this.open) return;
    flushSync();
    focusGrid();
  }

  /** For the panel's element. It takes the focus when the user has opened it, and Escape gives that back to the grid. */
  readonly attach = (element: HTMLElement): (() => void) => {
    if (this.#takesFocus) element.focus();
    this.#takesFocus = false;
    return on(element, 'keydown', ({ key }) => {
      if (key === 'Escape' && !element.querySelector(':popover-open')) focusGrid();
    });
  };
}

const profiling = $state({ open: false });
export const profilePanel = new Panel(profiling);

/** A sheet's chart panel. */
class ChartPanel extends Panel {
  /** It takes the grid's room too. */
  large = $state(false);
}

const chartings = new WeakMap<Sheet, ChartPanel>();

export function chartingOf(sheet: Sheet): ChartPanel {
  const charting = chartings.get(sheet) ?? new ChartPanel(sheet.chart);
  chartings.set(sheet, charting);
  return charting;
}
