<script lang="ts">
  import { tipOf, explain } from '../../engine/model/problem.ts';
  import Failure from '../notices/Failure.svelte';
  import RestingTab from './RestingTab.svelte';
  import SheetPane from './SheetPane.svelte';
  import type { Tab } from '../tabs/tab.svelte.ts';

  const { tab }: { tab: Tab } = $props();
</script>

<main aria-label={tab.name}>
  {#if tab.resting}
    {#key tab}<RestingTab {tab} />{/key}
  {:else if tab.sheet}
    {#key tab.sheet}<SheetPane {tab} sheet={tab.sheet} />{/key}
  {:else if tab.problem}
    <Failure text={explain(tab.problem)} tip={tipOf(tab.problem)} />
  {/if}
</main>

<style>
  main {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-height: 0;
  }
</style>
