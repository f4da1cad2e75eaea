<script lang="ts">
  import { explain } from '../../engine/model/problem.ts';
  import { numeral } from '../../engine/model/problems/wording.ts';
  import { CHANGES, type Change } from '../../engine/model/steps/compare.ts';
  import Banner from '../notices/Banner.svelte';
  import type { Sheet } from '../tabs/sheet.svelte.ts';
  import { comparisonIn } from '../grid/cell-marks.ts';

  const { sheet }: { sheet: Sheet } = $props();
  const counts = $derived(sheet.rows && comparisonIn(sheet.rows));
  const last = $derived(sheet.steps.at(-1));
  /** The filter that one of the buttons has added, which another replaces. */
  const filter = $derived(last?.kind === 'filter_values' && last.column === counts?.changeColumn ? last : undefined);
  const canFilter = $derived(sheet.rows?.columns.some(({ name }) => name === counts?.changeColumn));
  const isShown = (change: Change): boolean => !filter?.exclude && filter?.values.join() === change;

  function toggle(column: string, change: Change): void {
    const steps = filter ? sheet.steps.slice(0, -1) : sheet.steps;
    sheet.setSteps(isShown(change) ? steps : [...steps, { kind: 'filter_values', column, values: [change] }]);
  }
</script>

{#if counts}
  <Banner tone="info" text={explain(counts)}>
    {#each CHANGES.filter((change) => canFilter && counts[change] > 0) as change (change)}
      <button
        type="button"
        class="small"
        aria-pressed={isShown(change)}
        onclick={() => toggle(counts.changeColumn, change)}
      >
        Only the {numeral(counts[change])}
        {change}
      </button>
    {/each}
  </Banner>
{/if}
