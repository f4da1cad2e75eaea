import type { Cell, Column } from '../../engine/model/column.ts';
import { explain } from '../../engine/model/problem.ts';
import { counted } from '../../engine/model/problems/wording.ts';
import type { Bar, Summary } from '../../engine/model/profile.ts';
import type { Sheet } from '../tabs/sheet.svelte.ts';
import { mayBeCut } from '../view/fetch-cells.ts';
import { PAGE_ROWS, pageStart } from '../view/pages.ts';
import { countWithoutTotals, type Rows } from '../view/rows.ts';
import { summaryOfCells } from './at-hand.ts';
import { filterOf } from './bar-filter.ts';
import { summariesOf } from './summaries.svelte.ts';

function cellsFrom(rows: Rows, first: number, index: number): Cell[] {
  const cells = Array.from({ length: Math.min(PAGE_ROWS, rows.count - first) }, (_, at) =>
    rows.totals?.has(first + at) ? undefined : rows.peek(first + at, index),
  );
  const isText = rows.columns[index]?.kind === 'text';
  // A filter by a text that was cut short would match nothing.
  return cells.filter((cell) => cell !== undefined).filter((cell) => !(isText && mayBeCut(cell)));
}

/** How one column's values are spread: in the rows at hand at once, and in the whole view when that is known. */
export class Distribution {
  readonly #target: () => { sheet: Sheet; index: number };
  readonly #sheet = $derived.by(() => this.#target().sheet);
  readonly #index = $derived.by(() => this.#target().index);
  readonly #summaries = $derived(this.#sheet.viewer.shown && summariesOf(this.#sheet.viewer.shown));
  readonly column: Column | undefined = $derived(this.#sheet.rows?.columns[this.#index]);
  readonly summary: Summary = $derived(this.#summaries?.known.get(this.#index) ?? this.#atHand());
  readonly partial: boolean = $derived(
    !this.#sheet.rows?.complete || this.summary.rows < countWithoutTotals(this.#sheet.rows),
  );

  /** Construct it during a component's initialisation; its effects end with the component. */
  constructor(target: () => { sheet: Sheet; index: number }) {
    this.#target = target;
    const wanted = $derived(this.partial && this.#sheet.rows?.complete && !this.#sheet.viewer.coming);
    $effect(() => (wanted ? this.#summaries?.want(this.#index) : undefined));
  }

  get counting(): boolean {
    return this.partial && !this.#summaries?.failed.has(this.#index);
  }

  /** A sentence on why the bars may be inexact. */
  get caveat(): string | undefined {
    const problem = this.#summaries?.failed.get(this.#index);
    const rest = problem ? `The rest could not be counted. ${explain(problem)}` : 'The rest are not counted yet.';
    if (this.partial) return `From ${counted(this.summary.rows, 'row')} only. ${rest}`;
    if (this.summary.sampled) return 'These values were the commonest in a sample. Their counts are exact.';
  }

  /** Keeps the rows of a bar, or the nulls. */
  keep(bar: Bar | null): void {
    // Rows that are about to be replaced may not even have this column.
    if (this.column && !this.#sheet.outOfDate) this.#sheet.addStep(filterOf(this.column, bar));
  }

  #atHand(): Summary {
    const { rows, place } = this.#sheet;
    if (!rows) return summaryOfCells([], 'null');
    const cells = cellsFrom(rows, 0, this.#index);
    const onScreen = () => cellsFrom(rows, pageStart(place.onScreen.first, PAGE_ROWS), this.#index);
    return summaryOfCells(cells.length > 0 ? cells : onScreen(), this.column?.kind ?? 'null');
  }
}
