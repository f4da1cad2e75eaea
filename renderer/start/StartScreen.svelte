<script lang="ts">
  import ClipboardPaste from '@lucide/svelte/icons/clipboard-paste';
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import Link from '@lucide/svelte/icons/link';
  import Plus from '@lucide/svelte/icons/plus';
  import Table from '@lucide/svelte/icons/table-2';
  import CommandButton from '../commands/CommandButton.svelte';
  import { askMain } from '../link/main.ts';
  import { messages } from '../notices/messages.svelte.ts';
  import { workspace } from '../tabs/workspace.svelte.ts';
</script>

<main>
  <div class="target">
    <span class="mark"><Table size={40} strokeWidth={1.25} /></span>
    <h1>Drop a file here</h1>
    <p class="soft">A workbook, CSV, Parquet, JSON or SQLite file, of any size</p>
    <div class="buttons">
      <CommandButton command="open" icon={FolderOpen} look="primary" />
      <button onclick={() => messages.attempt(() => askMain('openSample', null))}>Try a Sample</button>
    </div>
    <div class="line">
      <CommandButton command="openUrl" icon={Link} look="quiet" />
      <CommandButton command="pasteTable" icon={ClipboardPaste} look="quiet" />
      <CommandButton command="newTable" icon={Plus} look="quiet" />
    </div>
  </div>
  {#if workspace.recent.length > 0}
    <section aria-label="Recent files">
      <div class="heading">
        <h2 class="grow">Recent</h2>
        <button class="quiet small" onclick={() => messages.attempt(() => askMain('clearRecent', null))}>
          Clear List
        </button>
      </div>
      <ul>
        {#each workspace.recent as { id, name, folder } (id)}
          <li>
            <button onclick={() => messages.attempt(() => askMain('openRecent', { id }))}>
              <span class="clipped">{name}</span>
              <span class="soft clipped">{folder}</span>
            </button>
          </li>
        {/each}
      </ul>
    </section>
  {/if}
</main>

<style>
  main {
    display: grid;
    flex: 1;
    grid-template-columns: minmax(0, 520px);
    place-content: safe center;
    gap: 24px;
    padding: 24px;
    overflow-y: auto;
    background: var(--chrome);
  }

  .target {
    display: grid;
    justify-items: center;
    gap: 6px;
    padding: 44px 24px;
    border: 1.5px dashed var(--line-strong);
    border-radius: 12px;
    background: var(--surface);
  }

  .mark {
    color: var(--accent);
  }

  h1 {
    font-size: 17px;
    font-weight: 600;
  }

  .buttons {
    display: flex;
    gap: 8px;
    margin-top: 14px;
  }

  .heading {
    display: flex;
    align-items: center;
    padding: 0 0 4px 11px;
  }

  li button {
    justify-content: space-between;
    gap: 24px;
    width: 100%;
    border-color: transparent;
    background: none;
  }
</style>
