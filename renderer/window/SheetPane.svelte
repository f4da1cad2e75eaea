<script lang="ts">
  import { onMount, untrack } from 'svelte';
  import { focusGrid } from '../controls/focus.ts';
  import { ColumnPreview } from '../editor/preview.svelte.ts';
  import PreviewHeader from '../editor/PreviewHeader.svelte';
  import { finder } from '../find/finder.svelte.ts';
  import ColumnHeader from '../grid/ColumnHeader.svelte';
  import Grid from '../grid/Grid.svelte';
  import { gridTools } from '../grid/lazy.ts';
  import { afterPaint } from '../link/paint.ts';
  import Failure from '../notices/Failure.svelte';
  import SheetBanners from './SheetBanners.svelte';
  import { changeOnDisk, troubleOf } from './problem-notices.ts';
  import { chartingOf, profilePanel } from '../profile/panels.svelte.ts';
  import { guessFor, showsSheet } from '../sheet/actions.ts';
  import { sheetParts } from '../sheet/lazy.ts';
  import Banner from '../notices/Banner.svelte';
  import EarlierStep from '../steps/EarlierStep.svelte';
  import { mayDropRows } from '../tabs/step-edits.ts';
  import StepsPanel from './StepsPanel.svelte';
  import type { Sheet } from '../tabs/sheet.svelte.ts';
  import SidePanel from './SidePanel.svelte';
  import SidePanels from './SidePanels.svelte';
  import type { Tab } from '../tabs/tab.svelte.ts';
  import Toolbar from './Toolbar.svelte';
  import { workspace } from '../tabs/workspace.svelte.ts';

  const { tab, sheet }: { tab: Tab; sheet: Sheet } = $props();
  const rows = $derived(sheet.rows);
  const preview = new ColumnPreview(() => sheet);
  const charting = $derived(chartingOf(sheet));
  const trouble = $derived(troubleOf(tab, sheet));
  const tools = $derived(gridTools.current);
  const parts = $derived(sheetParts.current);
  const asSheet = $derived(showsSheet(sheet));

  void afterPaint().then(() => gridTools.load());

  $effect.pre(() => void (sheet.presentation.guessed ??= guessFor(sheet)));
  $effect(() => void (asSheet && sheetParts.load()));

  // The engine starts only once the head is on screen, and not for a table that nobody sees.
  $effect(() => {
    if (!sheet.asleep) return;
    const [sleeper, wantsTable] = [sheet, !asSheet];
    let onScreen = true;
    void untrack(() => sleeper.readHead())
      .then(afterPaint)
      .then(() => onScreen && sleeper.asleep && wantsTable && sleeper.wake());
    return () => (onScreen = false);
  });

  /** Unless the user is typing, or walking along the tabs by keyboard. */
  function takeFocus(): void {
    if (!document.activeElement?.matches('[data-formula], [role=tab]:focus-visible')) focusGrid();
  }

  onMount(() => () => (workspace.menu = undefined));
</script>

<Toolbar {sheet} />
{#if asSheet}
  {const change = $derived(changeOnDisk(sheet))}
  <div class="table">
    {#if parts}<parts.SheetView {sheet} name={sheet.name ?? tab.name} ongrid={takeFocus} />{/if}
    {#if change}<Banner {...change} />{/if}
  </div>
{:else}
  <div class="split">
    <div class="table">
      {#if sheet.history.ahead > 0}<EarlierStep {sheet} />{/if}
      {#if rows}
        {#if tools && finder.open}<tools.FindBar {sheet} {rows} />{/if}
        <div class={['rows', { stale: sheet.outOfDate, covered: charting.open && charting.large }]} {@attach takeFocus}>
          <Grid
            label={sheet.name ?? tab.name}
            rows={preview.rows ?? rows}
            preview={preview.index}
            place={sheet.place}
            onopen={() => (workspace.cellPanel = true)}
            onmenu={(x, y, of) => (workspace.menu = { x, y, of })}
          >
            {#snippet header(column, index, nameLines)}
              {#if index === preview.index}
                <PreviewHeader {column} {index} width={sheet.place.widths.of(column.name)} />
              {:else}
                <ColumnHeader {sheet} {rows} {column} {index} {nameLines} />
              {/if}
            {/snippet}
            {#snippet over(layout, grid)}
              {#if tools}<tools.CellEditor {sheet} {layout} {grid} />{/if}
            {/snippet}
          </Grid>
          {#if rows.complete && rows.count === 0}
            <p class="empty-state soft">
              {sheet.steps.some(mayDropRows) ? 'No rows are left after these steps.' : 'There are no rows.'}
            </p>
          {/if}
        </div>
      {:else if trouble}
        <Failure text={trouble.text} tip={trouble.tip} actions={trouble.actions} />
      {:else}
        <p class="empty-state soft">Reading {sheet.name ?? tab.name}…</p>
      {/if}
      <SheetBanners {sheet} trouble={rows && trouble} />
      {#if charting.open && rows}
        {#await import('../chart/ChartPanel.svelte') then { default: ChartPanel }}<ChartPanel {sheet} {rows} />{/await}
      {/if}
    </div>
    {#if workspace.stepsPanel || workspace.cellPanel || profilePanel.open}
      <SidePanels>
        {#if workspace.stepsPanel}<SidePanel name="the steps" snug>
            <StepsPanel {sheet} name={tab.name} />
          </SidePanel>{/if}
        {#if profilePanel.open && rows}
          {#await import('../profile/ProfilePanel.svelte') then { default: ProfilePanel }}
            <SidePanel name="the profile"><ProfilePanel {sheet} {rows} /></SidePanel>
          {/await}
        {/if}
        {#if workspace.cellPanel && rows && tools}
          <SidePanel name="the details"><tools.RowPanel {rows} place={sheet.place} /></SidePanel>
        {/if}
      </SidePanels>
    {/if}
  </div>
{/if}

<style>
  .split {
    display: flex;
    flex: 1;
    min-height: 0;
  }

  .table {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
  }

  .rows {
    position: relative;
    display: flex;
    flex: 1;
    isolation: isolate;

    &.covered {
      display: none;
    }
  }
</style>
