<script lang="ts">
  import { counted, numeral } from '../../engine/model/problems/wording.ts';
  import type { Counts } from '../tabs/step-counts.svelte.ts';

  const { counts, stage }: { counts: Counts; stage: number } = $props();
  const rows = $derived(counts.at(stage));
  const before = $derived(stage > 0 ? counts.at(stage - 1) : undefined);
  const change = $derived(typeof rows === 'number' && typeof before === 'number' ? rows - before : 0);
</script>

<span class="count soft clipped">
  {#if rows === 'coming'}
    <span class="coming">Counting…</span>
  {:else if rows !== undefined}
    {counted(rows, 'row')}
    {#if change !== 0}<span class="change">{change < 0 ? '−' : '+'}{numeral(Math.abs(change))}</span>{/if}
  {/if}
</span>

<style>
  .count {
    font-size: 11.5px;
    font-variant-numeric: tabular-nums;
  }

  .change {
    margin-left: 4px;
  }

  .coming {
    transition: visibility 0s 300ms;

    @starting-style {
      visibility: hidden;
    }
  }
</style>
