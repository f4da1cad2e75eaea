<script lang="ts">
  import CirclePause from '@lucide/svelte/icons/circle-pause';
  import { untrack } from 'svelte';
  import { WAIT_REASONS } from '../../engine/model/kept-tabs.ts';
  import { counted } from '../../engine/model/problems/wording.ts';
  import { messages } from '../notices/messages.svelte.ts';
  import type { Tab } from '../tabs/tab.svelte.ts';

  const { tab }: { tab: Tab } = $props();

  $effect(() => {
    if (!tab.wait) untrack(() => void messages.attempt(() => tab.wake()));
  });
</script>

<!-- Stands in for a restored tab until its file has been opened. -->
<div class="empty-state">
  {#if tab.wait}
    <span class="soft"><CirclePause size={36} strokeWidth={1.25} /></span>
    <p>“{tab.name}” is back{tab.stepCount > 0 ? ` with ${counted(tab.stepCount, 'step')}` : ''}.</p>
    <p class="soft">{WAIT_REASONS[tab.wait]}</p>
    <button class="primary" onclick={() => (tab.wait = undefined)}>Open It</button>
  {:else}
    <p class="soft">Reading {tab.name}…</p>
  {/if}
</div>
