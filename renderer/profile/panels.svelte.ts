import { flushSync } from 'svelte';
import { on } from 'svelte/events';
import type { Chart } from '../../engine/model/chart.ts';
import { focusGrid } from '../controls/focus.ts';
import type { Sheet } from '../tabs/sheet.svelte.ts';

class Panel {
  open = $state(false);
  #takesFocus = false;

  toggle(): void {
    this.open = this.#takesFocus = !this.open;
    if (this.open) return;
    flushSync();
    focusGrid();
  }

  /** For the panel's element. It takes the focus when the user has opened it, and Escape gives that back to the grid. */
  readonly arrive = (element: HTMLElement): (() => void) => {
    if (this.#takesFocus) element.focus();
    this.#takesFocus = false;
    return on(element, 'keydown', ({ key }) => {
      if (key === 'Escape' && !element.querySelector(':popover-open')) focusGrid();
    });
  };
}

export const profilePanel = new Panel();

/** A sheet's chart panel. */
class Charting extends Panel {
  /** It takes the grid's room too. */
  large = $state(false);
  /** What the user has picked. The rest follows the columns. */
  chosen = $state.raw<Partial<Chart>>({});
  /** Empty for the usual one. */
  title = $state('');
  stacked = $state(false);
}

const chartings = new WeakMap<Sheet, Charting>();

export function chartingOf(sheet: Sheet): Charting {
  const charting = chartings.get(sheet) ?? new Charting();
  chartings.set(sheet, charting);
  return charting;
}
