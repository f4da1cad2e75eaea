<script lang="ts" generics="Item">
  import type { Snippet } from 'svelte';

  const MOVES: Record<string, number> = { ArrowDown: 1, ArrowUp: -1, PageDown: 15, PageUp: -15, End: 1e6, Home: -1e6 };

  interface Props {
    label: string;
    items: Item[];
    /** What a screen reader says for an item. */
    nameOf: (item: Item) => string;
    isTicked: (item: Item) => boolean;
    ontick: (item: Item, on: boolean) => void;
    /** Ticks this item and no other. */
    ononly: (item: Item) => void;
    busy?: boolean;
    /** In CSS. */
    height: string;
    caption: Snippet<[Item]>;
    /** At the end of an item's line. */
    figures?: Snippet<[Item]>;
  }

  const { label, items, nameOf, isTicked, ontick, ononly, busy = false, height, caption, figures }: Props = $props();
  /** The item that Tab stops at. Arrow keys go to the others. */
  let current = $state(0);
  let list: HTMLElement;

  function onkeydown(event: KeyboardEvent, item: Item): void {
    const by = MOVES[event.key];
    if (by) list.querySelectorAll('input')[Math.max(0, Math.min(items.length - 1, current + by))]?.focus();
    else if (event.key === ' ' && event.shiftKey) ononly(item);
    else return;
    event.preventDefault();
  }
</script>

<ul bind:this={list} class={['well', { stale: busy }]} style:height aria-label={label} aria-busy={busy}>
  {#each items as item, at (at)}
    <li class="line">
      <label class="line grow">
        <input
          type="checkbox"
          data-first
          aria-label={nameOf(item)}
          tabindex={at === Math.min(current, items.length - 1) ? 0 : -1}
          bind:checked={() => isTicked(item), (on) => ontick(item, on)}
          onfocus={() => (current = at)}
          onkeydown={(event) => onkeydown(event, item)}
        />
        {@render caption(item)}
      </label>
      <button type="button" class="small quiet" tabindex="-1" title="Shift+Space" onclick={() => ononly(item)}>
        Only
      </button>
      {@render figures?.(item)}
    </li>
  {/each}
</ul>

<style>
  ul {
    overflow-y: auto;
  }

  li {
    height: 24px;
    padding: 0 8px;

    &:hover {
      background: var(--chrome);
    }

    &:not(:hover) button {
      display: none;
    }
  }

  label {
    align-self: stretch;
  }
</style>
