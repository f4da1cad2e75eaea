// The column that is being typed, computed for the rows on screen and laid over the grid's own.
import { untrack } from 'svelte';
import type { Cell, Column } from '../../engine/model/column.ts';
import type { Handle, Recipe, Step } from '../../engine/model/recipe.ts';
import { afterPause } from '../controls/debounce.ts';
import { askEngine } from '../link/engine.ts';
import { rowOrderOf } from '../tabs/step-edits.ts';
import type { Sheet } from '../tabs/sheet.svelte.ts';
import type { Block, Rows } from '../view/rows.ts';
import { planOf } from './apply.ts';
import { recipeWith } from './named-tables.ts';

const PAUSE_MS = 250;
/** Rows are fetched in blocks of this many, so that a little scrolling fetches nothing. */
const STRETCH = 100;

interface Computed {
  /** The rows that it belongs to. */
  under: Rows;
  column: Column;
  first: number;
  cells: Cell[];
}

/** The recipe with the column in the bar, where that leaves the rows as they are on screen. */
function drafted(sheet: Sheet): { name: string; recipe: Recipe<Handle> } | undefined {
  const plan = sheet.draft.untouched || sheet.outOfDate ? undefined : planOf(sheet);
  if (plan?.step.kind !== 'column') return undefined;
  const { steps } = sheet;
  if (rowOrderOf(steps.slice(plan.index)) !== rowOrderOf([])) return undefined;
  return { name: plan.step.name, recipe: recipeWith(sheet, [...steps.slice(0, plan.index), plan.step]) };
}

export class ColumnPreview {
  #computed = $state.raw<Computed>();
  #first = $state(0);
  readonly #sheet: () => Sheet;

  /** The previewed column's place among `rows`' columns. */
  readonly index = $derived.by(() => {
    const computed = this.#computed;
    if (!computed || computed.under !== this.#sheet().rows) return undefined;
    const known = computed.under.columns.findIndex(({ name }) => name === computed.column.name);
    return known < 0 ? computed.under.columns.length : known;
  });

  readonly rows = $derived.by(() =>
    this.#computed && this.index !== undefined ? this.#overlaid(this.#computed, this.index) : this.#sheet().rows,
  );

  /** Construct it during a component's initialisation; its effects end with the component. */
  constructor(sheet: () => Sheet) {
    this.#sheet = sheet;
    $effect(() => {
      const [wanted, under] = [drafted(sheet()), sheet().rows];
      void this.#first;
      if (!wanted || !under) return void (this.#computed = undefined);
      return afterPause(PAUSE_MS, (signal) => this.#compute(wanted, under, signal));
    });
  }

  async #compute({ name, recipe }: { name: string; recipe: Recipe<Handle> }, under: Rows, signal: AbortSignal) {
    const { place } = this.#sheet();
    const first = stretchOf(place.onScreen);
    const shown: Step[] = [
      { kind: 'select', columns: [name] },
      { kind: 'slice', offset: first, length: 2 * STRETCH },
    ];
    const asked = { ...recipe, steps: [...recipe.steps, ...shown] };
    const peeked = askEngine('peek', { recipe: asked, rows: 2 * STRETCH, shorten: true }, { signal });
    const { columns: [column] = [], rows = [] } = (await peeked.catch(() => undefined)) ?? {};
    if (signal.aborted) return;
    const appears = this.index === undefined;
    // While the formula is broken, as it is between most keys, the column stays and is blank.
    const kept = column ?? (this.#computed?.column.name === name ? this.#computed.column : undefined);
    this.#computed = kept && { under, column: kept, first, cells: rows.map(([cell = null]) => cell) };
    if (appears && kept) place.followed = { column: this.index };
  }

  #overlaid({ under, column, first, cells }: Computed, index: number): Rows {
    const cellAt = (row: number): Cell | undefined => cells[row - first];
    const across = ({ firstColumn, columnCount }: Block): boolean =>
      index >= firstColumn && index < firstColumn + columnCount;
    return {
      columns: under.columns.toSpliced(index, 1, column),
      count: under.count,
      complete: under.complete,
      notices: under.notices,
      peek: (row, at) => (at === index ? cellAt(row) : under.peek(row, at)),
      watch: (block) => {
        untrack(() => (this.#first = stretchOf(block)));
        under.watch(block);
      },
      read: async (block, signal) =>
        (await under.read(block, signal)).map((row, down) =>
          across(block) ? row.toSpliced(index - block.firstColumn, 1, cellAt(block.first + down) ?? null) : row,
        ),
    };
  }
}

const stretchOf = ({ first }: Block): number => first - (first % STRETCH);
