<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import Plus from '@lucide/svelte/icons/plus';
  import Table from '@lucide/svelte/icons/table-2';
  import X from '@lucide/svelte/icons/x';
  import CommandButton from '../commands/CommandButton.svelte';
  import { chooseTabByKey, scrollIntoView, wheelSideways } from '../controls/tab-keys.ts';
  import { changeIn } from '../tabs/changed-files.svelte.ts';
  import { workspace } from '../tabs/workspace.svelte.ts';

  const MIDDLE_BUTTON = 1;
</script>

<header>
  <div class="tabs" role="tablist" aria-label="Files" onwheel={wheelSideways}>
    {#each workspace.tabs as tab (tab)}
      {const current = $derived(tab === workspace.tab)}
      <div
        role="tab"
        aria-selected={current}
        tabindex={current ? 0 : -1}
        title={tab.name}
        onclick={() => (workspace.tab = tab)}
        onauxclick={({ button }) => button === MIDDLE_BUTTON && workspace.close(tab)}
        onkeydown={(event) => (event.key === 'Delete' ? workspace.close(tab) : chooseTabByKey(event))}
        {@attach current && scrollIntoView}
      >
        {#if tab.problem || tab.sheet?.viewer.problem || (tab.sheet && changeIn(tab.sheet.whole))}<CircleAlert
            size={14}
          />{:else}<Table size={14} />{/if}
        <span class="clipped">{tab.name}</span>
        <!-- For the mouse alone: a tab may hold no control, and the keyboard has Delete and Close Tab. -->
        <span
          class="close"
          aria-hidden="true"
          title="Close"
          onclick={(event) => {
            event.stopPropagation();
            workspace.close(tab);
          }}
        >
          <X size={13} />
        </span>
      </div>
    {/each}
  </div>
  <CommandButton command="open" icon={Plus} />
</header>

<style>
  header {
    display: flex;
    flex: none;
    align-items: center;
    gap: 4px;
    height: 34px;
    padding: 4px 8px 0;
    background: var(--well);
  }

  .tabs {
    display: flex;
    align-self: stretch;
    overflow-x: auto;
    scrollbar-width: none;
  }

  [role='tab'] {
    display: flex;
    align-items: center;
    gap: 7px;
    min-width: 110px;
    max-width: 240px;
    padding: 0 5px 0 10px;
    border-radius: 7px 7px 0 0;
    color: var(--text-soft);
    outline-offset: -2px;

    &:hover {
      color: var(--text);
    }

    &[aria-selected='true'] {
      background: var(--chrome);
      color: var(--text);
    }
  }

  .close {
    display: flex;
    margin-left: auto;
    padding: 3px;
    border-radius: 4px;
    color: var(--text-soft);

    &:hover {
      background: var(--hover);
    }
  }
</style>
