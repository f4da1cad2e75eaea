<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import type { Snippet } from 'svelte';
  import { focusGrid } from '../controls/focus.ts';
  import { wheelSideways } from '../controls/tab-keys.ts';

  interface Props {
    label: string;
    /** Of the tabs, in their order. */
    names: string[];
    current: number;
    onchoose: (index: number) => void;
    children: Snippet;
  }

  const { label, names, current, onchoose, children }: Props = $props();
  const menuLabel = $derived(`All ${names.length} ${label.toLowerCase()}`);
  let overflows = $state(false);
  let under = $state<HTMLElement>();

  /** Keeps the current tab in sight, as tabs come and go and the window changes. */
  function follow(strip: HTMLElement): () => void {
    const tab = names.length > 0 ? strip.children[current] : undefined;
    const observer = new ResizeObserver(() =>
      requestAnimationFrame(() => {
        overflows = strip.scrollWidth > strip.clientWidth;
        tab?.scrollIntoView({ block: 'nearest' });
      }),
    );
    observer.observe(strip);
    return () => observer.disconnect();
  }

  function close(): void {
    under = undefined;
    focusGrid();
  }
</script>

<!-- Tabs keep their width. Where they do not all fit, they scroll, and a menu lists them. -->
<div role="tablist" aria-label={label} onwheel={wheelSideways} {@attach follow}>{@render children()}</div>
{#if overflows}
  <button
    class="quiet small"
    title={menuLabel}
    aria-label={menuLabel}
    aria-haspopup="menu"
    aria-expanded={under !== undefined}
    onclick={({ currentTarget }) => (under = under ? undefined : currentTarget)}
  >
    {names.length}<ChevronDown size={13} />
  </button>
{/if}
{#if under}
  {#await import('./TabMenu.svelte') then { default: TabMenu }}
    <TabMenu label={menuLabel} {names} {current} {under} {onchoose} onclose={close} />
  {/await}
{/if}

<style>
  div {
    display: flex;
    align-self: stretch;
    overflow-x: auto;
    scrollbar-width: none;
  }

  button {
    gap: 2px;
    padding: 0 4px 0 7px;
  }
</style>
