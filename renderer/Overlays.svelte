<script lang="ts">
  import ExportDialog from './export/ExportDialog.svelte';
  import { workspace } from './tabs/workspace.svelte.ts';

  const { tab, sheet, dialog } = $derived(workspace);
</script>

{#if tab && sheet && (dialog === 'export' || dialog === 'exportSelected')}
  <ExportDialog {tab} {sheet} selectedOnly={dialog === 'exportSelected'} />
{/if}
