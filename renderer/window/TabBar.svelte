<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import Plus from '@lucide/svelte/icons/plus';
  import Table from '@lucide/svelte/icons/table-2';
  import X from '@lucide/svelte/icons/x';
  import CommandButton from '../commands/CommandButton.svelte';
  import { chooseTabByKey } from '../controls/tab-keys.ts';
  import { changeIn } from '../tabs/changed-files.svelte.ts';
  import { workspace } from '../tabs/workspace.svelte.ts';
  import TabList from './TabList.svelte';
  import { tabLabels } from './tab-labels.ts';

  const MIDDLE_BUTTON = 1;
  const names = $derived(workspace.tabs.map(({ name }) => name));
  const labels = $derived(tabLabels(names));
</script>

<header>
  <TabList
    label="Files"
    {names}
    current={workspace.tabs.findIndex((tab) => tab === workspace.tab)}
    onchoose={(index) => (workspace.tab = workspace.tabs[index])}
  >
    {#each workspace.tabs as tab, at (tab)}
      {const current = $derived(tab === workspace.tab)}
      <div
        role="tab"
        aria-selected={current}
        tabindex={current ? 0 : -1}
        title={tab.name}
        onclick={() => (workspace.tab = tab)}
        onauxclick={({ button }) => button === MIDDLE_BUTTON && workspace.close(tab)}
        onkeydown={(event) => (event.key === 'Delete' ? workspace.close(tab) : chooseTabByKey(event))}
      >
        {#if tab.problem || tab.sheet?.viewer.problem || (tab.sheet && changeIn(tab.sheet.whole))}<CircleAlert
            size={14}
          />{:else}<Table size={14} />{/if}
        <span>{labels[at]}</span>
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
  </TabList>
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

  [role='tab'] {
    display: flex;
    align-items: center;
    flex: none;
    gap: 7px;
    min-width: 110px;
    padding: 0 5px 0 10px;
    border-radius: 7px 7px 0 0;
    color: var(--text-soft);
    white-space: nowrap;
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
