<script lang="ts">
  import { untrack } from 'svelte';
  import { noFigures, tally, type Figures } from '../../engine/model/figures.ts';
  import { counted, numeral } from '../../engine/model/problems/wording.ts';
  import { lengthOf, runsOf, spans, type CellRange } from '../cells/selection.ts';
  import Progress from '../controls/Progress.svelte';
  import FigureWords from '../grid/FigureWords.svelte';
  import type { Sheet } from '../tabs/sheet.svelte.ts';
  import { isAmount, plainText } from './cell-text.ts';
  import { openIn, type OpenSheet } from './open-sheet.svelte.ts';
  import { rowsIn, visibleCells } from './selected.ts';

  /**
   * The most selected rows that are summed, since the page does that itself. The table's figures have no such limit.
   */
  const MOST_ROWS = 50_000;

  const { sheet }: { sheet: Sheet } = $props();
  const open = $derived(openIn(sheet));
  // Compared as JSON, so that reading rows below the selection does not start the sum again.
  const selected = $derived(JSON.stringify(open?.ranges ?? []));
  const ranges: CellRange[] = $derived(JSON.parse(selected));
  const [down, across] = $derived([lengthOf(runsOf(ranges, 'row')), lengthOf(runsOf(ranges, 'column'))]);
  const isSeveral = $derived.by(() => {
    const merge = open?.style.merges.at(open.cursor.row, open.cursor.column);
    return down * across > (merge ? (merge.bottom - merge.top + 1) * (merge.right - merge.left + 1) : 1);
  });
  let figures = $state.raw<Figures>();

  async function figuresOf(from: OpenSheet, chosen: CellRange[], signal: AbortSignal): Promise<Figures> {
    const [sum, { outline }] = [noFigures(), from.style];
    for await (const block of rowsIn(from, runsOf(chosen, 'row'), signal)) {
      for (const row of block) {
        const here = chosen.filter((range) => spans(range, 'row', row.row));
        for (const cell of visibleCells(row, from)) {
          if (!here.some((range) => spans(range, 'column', cell[0]))) continue;
          tally(sum, isAmount(cell, outline) ? 'float' : 'text', plainText(cell, outline));
        }
      }
    }
    return sum;
  }

  $effect(() => {
    figures = undefined;
    const [from, chosen, controller] = [open, ranges, new AbortController()];
    if (!from || !isSeveral || down > MOST_ROWS || from.style.isLines) return;
    untrack(() => figuresOf(from, chosen, controller.signal)).then(
      (found) => controller.signal.aborted || (figures = found),
      // The view says why rows cannot be read.
      () => {},
    );
    return () => controller.abort();
  });
</script>

{#if open?.cells.busy}
  <span class="line delayed">
    Reading…
    <Progress label="Reading" fraction={open.cells.fraction} />
    <button class="quiet small" onclick={() => open.close()}>Stop</button>
  </span>
{/if}
{#if isSeveral}
  <span class="clipped" role="status" aria-label="Selection">
    {#if figures}<FigureWords {figures} />{/if}
  </span>
  <span>{open?.style.isLines ? counted(down, 'line') : `${numeral(down)} × ${numeral(across)}`} selected</span>
{/if}
<span role="status" aria-label="Size" aria-busy={open?.cells.busy ?? true}>
  {#if open?.cells.outline}
    {const { rows, columns } = $derived(open.cells.extent)}
    {counted(rows, open.style.isLines ? 'line' : 'row')}{open.complete ? '' : ' so far'}
    {open.style.isLines ? '' : `· ${counted(columns, 'column')}`}
  {/if}
</span>
