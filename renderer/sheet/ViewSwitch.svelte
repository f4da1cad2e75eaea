<script lang="ts">
  import { shortcutOf } from '../controls/shortcuts.ts';
  import type { Sheet } from '../tabs/sheet.svelte.ts';
  import { workspace } from '../tabs/workspace.svelte.ts';
  import { sheetViewOf, showAs, showsSheet } from './actions.ts';

  const { sheet }: { sheet: Sheet } = $props();
  const keys = $derived(shortcutOf('sheetView', workspace.onMac));
  const shows = $derived(sheetViewOf(sheet));
</script>

{#if shows}
  <div role="group" aria-label="Show as">
    <button
      aria-pressed={showsSheet(sheet)}
      title="{shows === 'lines' ? 'The lines of the file as they stand' : 'The sheet as its author made it'} ({keys})"
      onclick={() => showAs(sheet, 'sheet')}
    >
      {shows === 'lines' ? 'Lines' : 'Sheet'}
    </button>
    <button
      aria-pressed={!showsSheet(sheet)}
      title="The table that it holds ({keys})"
      onclick={() => showAs(sheet, 'table')}
    >
      Table
    </button>
  </div>
{/if}

<style>
  div {
    display: flex;
    flex: none;
    padding-top: 1px;
  }

  button {
    padding: 0 8px;
  }

  button:first-child {
    border-right: 0;
    border-radius: 5px 0 0 5px;
  }

  button:last-child {
    border-radius: 0 5px 5px 0;
  }
</style>
