<script lang="ts">
  import EyeOff from '@lucide/svelte/icons/eye-off';
  import { chooseTabByKey, scrollIntoView, wheelSideways } from '../controls/tab-keys.ts';
  import type { Tab } from '../tabs/tab.svelte.ts';

  const { tab }: { tab: Tab } = $props();
</script>

<div role="tablist" aria-label="Sheets" onwheel={wheelSideways}>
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
      {@attach current && scrollIntoView}
    >
      {#if hidden}<EyeOff size={12} />{/if}{sheet.name}
    </button>
  {/each}
</div>

<style>
  div {
    display: flex;
    align-self: stretch;
    margin-left: -12px;
    overflow-x: auto;
    scrollbar-width: none;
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
