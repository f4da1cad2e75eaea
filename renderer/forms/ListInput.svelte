<script lang="ts" generics="Item">
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import { tick, type Snippet } from 'svelte';
  import IconButton from '../controls/IconButton.svelte';
  import Section from './Section.svelte';

  interface Props {
    label: string;
    /** What one item is called. */
    noun: string;
    items: Item[];
    /** The item that Add would add. */
    next: Item | undefined;
    /** Stands in for no items. */
    none?: string;
    fields: Snippet<[item: Item, name: string, set: (item: Item) => void]>;
  }

  let { label, noun, items = $bindable(), next, none, fields }: Props = $props();
  let adder = $state<HTMLButtonElement>();
  let list = $state<HTMLElement>();

  async function add(): Promise<void> {
    if (next) items = [...items, next];
    await tick();
    list?.lastElementChild?.querySelector('select')?.focus();
  }

  async function remove(at: number): Promise<void> {
    items = items.toSpliced(at, 1);
    await tick();
    adder?.focus();
  }
</script>

<Section {label}>
  {#snippet tools()}
    <button type="button" class="small quiet" aria-label="Add {noun}" disabled={!next} bind:this={adder} onclick={add}>
      <Plus size={13} />Add
    </button>
  {/snippet}
  <div class="items" bind:this={list}>
    {#each items as item, at (at)}
      <div class="line">
        <div class="parts grow">
          {@render fields(item, `${noun} ${at + 1}`, (changed) => (items = items.with(at, changed)))}
        </div>
        <IconButton label="Remove {noun} {at + 1}" icon={X} onclick={() => remove(at)} />
      </div>
    {:else}
      {#if none}<p class="soft">{none}</p>{/if}
    {/each}
  </div>
</Section>

<style>
  .items {
    display: grid;
    gap: 4px;
  }

  .parts {
    display: grid;
    grid-auto-columns: minmax(0, 1fr);
    grid-auto-flow: column;
    gap: 4px;
    min-width: 0;
  }
</style>
