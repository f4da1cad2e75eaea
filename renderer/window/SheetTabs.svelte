<script lang="ts">
  import EyeOff from '@lucide/svelte/icons/eye-off';
  import { chooseTabByKey } from '../controls/tab-keys.ts';
  import type { Sheet } from '../tabs/sheet.svelte.ts';
  import type { Tab } from '../tabs/tab.svelte.ts';
  import TabList from './TabList.svelte';

  const { tab }: { tab: Tab } = $props();
</script>

<div>
  <TabList
    label="Sheets"
    names={tab.sheets.map(({ name = '' }) => name)}
    current={tab.sheets.findIndex((sheet) => sheet === tab.sheet)}
    onchoose={(index) => tab.show(tab.sheets[index] as Sheet)}
  >
    {#each tab.sheets as sheet (sheet)}
      {const current = $derived(sheet === tab.sheet)}
      {const hidden = $derived(tab.hiddenSheets.some((name) => name === sheet.name))}
      <button
        class={['quiet', { hidden }]}
        role="tab"
        aria-selected={current}
        aria-label={hidden ? `${sheet.name} (hidden)` : undefined}
        title={hidden ? 'Hidden in the workbook' : undefined}
        tabindex={current ? 0 : -1}
        onclick={() => tab.show(sheet)}
        onkeydown={chooseTabByKey}
      >
        {#if hidden}<EyeOff size={12} />{/if}{sheet.name}
      </button>
    {/each}
  </TabList>
</div>

<style>
  div {
    display: flex;
    align-self: stretch;
    margin-left: -12px;
    align-items: center;
    min-width: min(140px, 25vw);
  }

  button {
    height: auto;
    padding: 0 14px;
    border: 0;
    border-right: 1px solid var(--line-strong);
    border-radius: 0;
    outline-offset: -2px;

    &[aria-selected='true'] {
      background: var(--surface);
      box-shadow: inset 0 -2px var(--accent);
      color: var(--text);
    }
  }

  .hidden {
    font-style: italic;
  }
</style>
