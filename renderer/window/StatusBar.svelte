<script lang="ts">
  import { counted, numeral } from '../../engine/model/problems/wording.ts';
  import Progress from '../controls/Progress.svelte';
  import { gridTools } from '../grid/lazy.ts';
  import { lengthOf } from '../cells/selection.ts';
  import TaskStrip from '../notices/TaskStrip.svelte';
  import { showsSheet } from '../sheet/actions.ts';
  import { sheetParts } from '../sheet/lazy.ts';
  import type { Sheet } from '../tabs/sheet.svelte.ts';
  import SheetTabs from './SheetTabs.svelte';
  import type { Tab } from '../tabs/tab.svelte.ts';
  import { countWithoutTotals } from '../view/rows.ts';

  const PHASES = {
    downloading: 'Downloading',
    reading: 'Reading',
    checking: 'Checking types',
    computing: 'Computing',
    done: 'Loading',
  };

  const { tab, sheet }: { tab: Tab; sheet: Sheet } = $props();
  const { viewer, rows, place } = $derived(sheet);
  const tools = $derived(gridTools.current);
  const parts = $derived(sheetParts.current);
  const work = $derived((viewer.coming ?? viewer.shown)?.reported);
  const phase = $derived(PHASES[work?.phase ?? (sheet.steps.length > 0 ? 'computing' : 'reading')]);
  const [down, across] = $derived(
    rows ? [lengthOf(place.runsIn(rows, 'row')), lengthOf(place.runsIn(rows, 'column'))] : [0, 0],
  );
</script>

<div class="status">
  {#if sheet.name !== undefined}<SheetTabs {tab} />{/if}
  <span class="grow"></span>
  <TaskStrip />
  {#if showsSheet(sheet)}
    {#if parts}<parts.SheetStatus {sheet} />{/if}
  {:else}
    {#if viewer.busy}
      <span class="line delayed">
        {phase}…
        <Progress label={phase} fraction={work?.fraction} />
        <button class="quiet small" onclick={() => sheet.stop()}>Stop</button>
      </span>
    {/if}
    {#if rows && down * across > 1}
      {#if tools}<tools.SelectionFigures {rows} {place} />{/if}
      <span>{numeral(down)} × {numeral(across)} selected</span>
    {/if}
    <!-- A screen reader hears the count once, when it is final. -->
    <span role="status" aria-label="Size" aria-busy={viewer.busy}>
      {#if rows}
        {counted(countWithoutTotals(rows), 'row')}{rows.complete ? '' : ' so far'}{rows.totals?.size
          ? ` and ${counted(rows.totals.size, 'total')}`
          : ''} · {counted(rows.columns.length, 'column')}
      {/if}
    </span>
  {/if}
</div>

<style>
  .status {
    display: flex;
    align-items: center;
    gap: 16px;
    height: 28px;
    padding: 0 12px;
    border-top: 1px solid var(--line-strong);
    background: var(--chrome);
    color: var(--text-soft);
    font-size: 12px;
    font-variant-numeric: tabular-nums;
    white-space: nowrap;
  }
</style>
