<script lang="ts">
  import type { Figures } from '../../engine/model/figures.ts';
  import { numeral } from '../../engine/model/problems/wording.ts';
  import { sumAndMean } from './figure-text.ts';

  const { figures, format }: { figures: Figures; format?: string } = $props();
  const numbers = $derived(sumAndMean(figures, format));
</script>

<span>Count <b>{numeral(figures.count)}</b></span>
{#if numbers}<span>Sum <b>{numbers.sum}</b></span> <span>Mean <b>{numbers.mean}</b></span>{/if}

<style>
  span + span {
    margin-left: 10px;
  }

  b {
    color: var(--text);
    font-weight: 500;
    user-select: all;
  }
</style>
