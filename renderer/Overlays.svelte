<script lang="ts">
  import ExportDialog from './export/ExportDialog.svelte';
  import GridMenu from './grid/GridMenu.svelte';
  import ReadOptionsDialog from './read/ReadOptionsDialog.svelte';
  import SettingsDialog from './settings/SettingsDialog.svelte';
  import ColumnsDialog from './steps/ColumnsDialog.svelte';
  import SortDialog from './steps/SortDialog.svelte';
  import { workspace } from './tabs/workspace.svelte.ts';

  const { tab, sheet, dialog, dialogStep, menu } = $derived(workspace);
</script>

{#if dialog === 'settings'}
  <SettingsDialog />
{:else if tab && sheet}
  {#if dialog === 'export' || dialog === 'exportSelected'}
    <ExportDialog {tab} {sheet} selectedOnly={dialog === 'exportSelected'} />
  {:else if dialog === 'readOptions'}
    <ReadOptionsDialog {tab} {sheet} />
  {:else if dialog === 'columns'}
    <ColumnsDialog {sheet} index={dialogStep} />
  {:else if dialog === 'sort'}
    <SortDialog {sheet} index={dialogStep} />
  {:else if menu}
    {#key menu}<GridMenu {sheet} at={menu} />{/key}
  {/if}
{/if}
