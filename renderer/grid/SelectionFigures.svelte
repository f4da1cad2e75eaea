<script lang="ts">
  import { untrack } from 'svelte';
  import { isNumeric } from '../../engine/model/column.ts';
  import { noFigures, tally, withoutTotals, type Figures } from '../../engine/model/figures.ts';
  import { explain, problemOf, type Problem } from '../../engine/model/problem.ts';
  import { afterPause } from '../controls/debounce.ts';
  import Progress from '../controls/Progress.svelte';
  import { askEngine } from '../link/engine.ts';
  import type { Block, Rows } from '../view/rows.ts';
  import { View } from '../view/view.svelte.ts';
  import { blocksOf, cellsIn } from './blocks.ts';
  import FigureWords from './FigureWords.svelte';
  import type { GridPosition } from '../cells/place.svelte.ts';

  /** More cells than this would take a frame's time to add up here. */
  const MOST_TALLIED = 3000;
  /** Cancelling a job may end its process, so none is started for a selection that is still moving. */
  const SETTLE_MS = 80;

  const { rows, place }: { rows: Rows; place: GridPosition } = $props();
  // Compared as JSON, so that a growing row count below the selection does not start the sum again.
  const selected = $derived(JSON.stringify(blocksOf(place.rangesIn(rows))));
  const blocks: Block[] = $derived(JSON.parse(selected));
  const columns = $derived(rows.columns);
  const format = $derived.by(() => {
    const chosen = blocks.flatMap(({ firstColumn, columnCount }) =>
      columns.slice(firstColumn, firstColumn + columnCount),
    );
    const formats = new Set(chosen.filter(({ kind }) => isNumeric(kind)).map(({ format }) => format));
    return formats.size === 1 ? [...formats][0] : undefined;
  });
  let answer = $state.raw<{ figures?: Figures; problem?: Problem }>({});
  let stopped = $state.raw<Block[]>();

  /** The figures from the loaded cells, if all the selected ones are loaded. */
  const atHand = $derived.by(() => {
    if (cellsIn(blocks) > MOST_TALLIED) return undefined;
    const tiers: [Figures, Figures, Figures] = [noFigures(), noFigures(), noFigures()];
    for (const { first, count, firstColumn, columnCount } of blocks) {
      for (const [across, { kind, total }] of columns.slice(firstColumn, firstColumn + columnCount).entries()) {
        for (let row = first; row < first + count; row++) {
          const cell = place.cellAt(rows, row, firstColumn + across);
          if (cell === undefined) return undefined;
          tally(tiers[(total ? 1 : 0) + (rows.totals?.has(row) ? 1 : 0)] as Figures, kind, cell);
        }
      }
    }
    return withoutTotals(tiers);
  });
  const asking = $derived(!atHand && stopped !== blocks);
  const complete = $derived(rows.complete);
  const figures = $derived(atHand ?? answer.figures);
  const busy = $derived(asking && !answer.figures && !answer.problem);

  $effect(() => {
    answer = {};
    if (!asking || !complete || !(rows instanceof View)) return;
    const ask = { view: untrack(() => rows.id), blocks };
    return afterPause(SETTLE_MS, async (signal) => {
      const answered = await askEngine('figures', ask, { signal }).then(
        (figures) => ({ figures }),
        (error: unknown) => ({ problem: problemOf(error) }),
      );
      if (!signal.aborted) answer = answered;
    });
  });
</script>

{#if busy && complete}
  <span class="line delayed">
    <Progress label="Adding up the selection" fraction={undefined} />
    <button class="quiet small" aria-label="Stop adding up" onclick={() => (stopped = blocks)}>Stop</button>
  </span>
{/if}
<span class="clipped" role="status" aria-label="Selection" aria-busy={busy}>
  {#if figures}
    <FigureWords {figures} {format} />
  {:else if answer.problem && answer.problem.kind !== 'cancelled'}
    <span title={explain(answer.problem)}>No figures: {explain(answer.problem)}</span>
  {/if}
</span>
