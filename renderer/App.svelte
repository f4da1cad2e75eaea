<script lang="ts">
  import Keyboard from './commands/Keyboard.svelte';
  import ExportStrip from './export/ExportStrip.svelte';
  import { afterPaint } from './link/paint.ts';
  import TaskStrip from './notices/TaskStrip.svelte';
  import { tasks } from './notices/tasks.svelte.ts';
  import Toast from './notices/Toast.svelte';
  import DropZones from './start/DropZones.svelte';
  import StartScreen from './start/StartScreen.svelte';
  import StatusBar from './window/StatusBar.svelte';
  import TabBar from './window/TabBar.svelte';
  import TabPane from './window/TabPane.svelte';
  import { workspace } from './tabs/workspace.svelte.ts';

  // Loaded after the first paint, but before the user needs them, so that no key typed at a dialog is lost.
  const overlays = afterPaint().then(() => import('./Overlays.svelte'));
</script>

<svelte:head><title>{workspace.tab ? `${workspace.tab.name} — Skimsheet` : 'Skimsheet'}</title></svelte:head>

<Keyboard />
{#if workspace.tab}
  <TabBar />
  <TabPane tab={workspace.tab} />
{:else}
  <StartScreen />
{/if}
<footer>
  <ExportStrip />
  {#if workspace.tab?.sheet}
    <StatusBar tab={workspace.tab} sheet={workspace.tab.sheet} />
  {:else if tasks.slow.length > 0}
    <div class="soft"><TaskStrip /></div>
  {/if}
</footer>
<Toast />
<DropZones />
{#await overlays then { default: Overlays }}<Overlays />{/await}

<style>
  footer {
    anchor-name: --footer;
  }

  div {
    display: flex;
    justify-content: end;
    padding: 3px 12px;
    border-top: 1px solid var(--line-strong);
    background: var(--chrome);
  }
</style>
