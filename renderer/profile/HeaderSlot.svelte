<script lang="ts" module>
  import { afterPaint } from '../link/paint.ts';

  let HeaderChart = $state.raw<typeof import('./HeaderChart.svelte').default>();
  let loading: Promise<unknown> | undefined;

  /** Loaded after the first paint, in which the chart's place is empty. */
  function load(): void {
    loading ??= afterPaint().then(async () => (HeaderChart = (await import('./HeaderChart.svelte')).default));
  }
</script>

<script lang="ts">
  import type { Sheet } from '../tabs/sheet.svelte.ts';
  import { CHART_HEIGHT, showsHeaderCharts } from './header-height.ts';

  const { sheet, index }: { sheet: Sheet; index: number } = $props();
</script>

{#if showsHeaderCharts()}
  <div style:height="{CHART_HEIGHT}px" {@attach load}><HeaderChart {sheet} {index} /></div>
{/if}

<style>
  div {
    position: absolute;
    inset: 100% -1px auto 0;
    border-right: 1px solid var(--line-strong);
    background: var(--chrome);
  }
</style>
