<script lang="ts">
  import ChartColumn from '@lucide/svelte/icons/chart-column-big';
  import Download from '@lucide/svelte/icons/download';
  import ListOrdered from '@lucide/svelte/icons/list-ordered';
  import Redo from '@lucide/svelte/icons/redo-2';
  import Command from '@lucide/svelte/icons/command';
  import Sigma from '@lucide/svelte/icons/sigma';
  import Sliders from '@lucide/svelte/icons/sliders-horizontal';
  import Undo from '@lucide/svelte/icons/undo-2';
  import CommandButton from '../commands/CommandButton.svelte';
  import MenuButton from '../commands/MenuButton.svelte';
  import FormulaBar from '../editor/FormulaBar.svelte';
  import { chartingOf, profilePanel } from '../profile/panels.svelte.ts';
  import { showsSheet } from '../sheet/actions.ts';
  import { sheetParts } from '../sheet/lazy.ts';
  import ViewSwitch from '../sheet/ViewSwitch.svelte';
  import type { Sheet } from '../tabs/sheet.svelte.ts';
  import { TOOLS } from './tools.ts';
  import { workspace } from '../tabs/workspace.svelte.ts';

  const { sheet }: { sheet: Sheet } = $props();
  const column = $derived(sheet.cursorColumn && `Column “${sheet.cursorColumn.name}”`);
  const parts = $derived(sheetParts.current);
  const charting = $derived(chartingOf(sheet));
</script>

<div class="toolbar">
  <div class="row tools">
    <div class="group">
      {#each TOOLS as { onColumn, ...tool } (tool.label)}
        <MenuButton {...tool} heading={onColumn ? column : undefined} disabled={!sheet.rows} />
      {/each}
    </div>
    <div class="group panels">
      <CommandButton command="chartPanel" icon={ChartColumn} look="quiet" pressed={charting.open} />
      <CommandButton command="profilePanel" icon={Sigma} look="quiet" word="Profile" pressed={profilePanel.open} />
      <CommandButton command="stepsPanel" icon={ListOrdered} look="quiet" pressed={workspace.stepsPanel} />
    </div>
    <CommandButton command="export" icon={Download} look="plain" />
  </div>
  <div class="row">
    <ViewSwitch {sheet} />
    {#if !showsSheet(sheet)}
      <div class="group">
        <CommandButton command="undo" icon={Undo} />
        <CommandButton command="redo" icon={Redo} />
      </div>
      <FormulaBar {sheet} />
    {:else if parts}
      <parts.SheetBar {sheet} />
    {:else}
      <span class="grow"></span>
    {/if}
    <div class="group">
      <CommandButton command="readOptions" icon={Sliders} />
      <CommandButton command="palette" icon={Command} />
    </div>
  </div>
</div>

<style>
  .toolbar {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 4px;
    padding: 4px 8px 6px;
    border-bottom: 1px solid var(--line-strong);
    background: var(--chrome);
  }

  .row {
    display: flex;
    align-items: start;
    gap: 8px;
  }

  .group {
    display: flex;
    gap: 2px;
    padding-top: 1px;
  }

  .tools {
    align-items: end;

    :global(.quiet) {
      gap: 4px;
      padding: 0 6px;
    }
  }

  .panels {
    margin-left: auto;
  }

  /* In a narrow window the words go, but stay for a screen reader. */
  @media (width < 980px) {
    .panels :global(.word) {
      position: absolute;
      clip-path: inset(50%);
    }
  }

  @media (width < 860px) {
    .tools .group :global(.word) {
      position: absolute;
      clip-path: inset(50%);
    }
  }
</style>
