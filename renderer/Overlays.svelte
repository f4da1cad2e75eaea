<script lang="ts">
  import MenuState from './commands/MenuState.svelte';
  import { shownDialog } from './controls/dialogs.svelte.ts';
  import { askPasswordOnce } from './password/ask.ts';
  import GridMenu from './window/GridMenu.svelte';
  import { workspace } from './tabs/workspace.svelte.ts';

  const { sheet, menu } = $derived(workspace);
  const dialog = $derived(shownDialog());

  $effect(() => askPasswordOnce(workspace.tab));
</script>

<MenuState />
{#if dialog}
  {#key dialog}<dialog.component {...dialog.props} />{/key}
{:else if sheet && menu}
  {#key menu}<GridMenu {sheet} at={menu} />{/key}
{/if}
