<script lang="ts">
  import FileX from '@lucide/svelte/icons/file-x';
  import { describe } from '../../engine/protocol/problem.ts';

  import SheetPane from './SheetPane.svelte';
  import type { Tab } from './tab.svelte.ts';

  const { tab }: { tab: Tab } = $props();
</script>

<main aria-label={tab.name}>
  {#if tab.sheet}
    {#key tab.sheet}<SheetPane {tab} sheet={tab.sheet} />{/key}
  {:else if tab.problem}
    <div class="vacant">
      <span class="soft"><FileX size={36} strokeWidth={1.25} /></span>
      <p role="alert">{describe(tab.problem)}</p>
    </div>
  {/if}
</main>

<style>
  main {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-height: 0;
  }

  p {
    max-width: 640px;
    user-select: text;
  }
</style>
