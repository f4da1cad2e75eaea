<script lang="ts">
  import type { Snippet } from 'svelte';
  import Splitter from '../controls/Splitter.svelte';
  import { clamp } from '../controls/scroll.ts';
  import { panelSizes } from '../tabs/panel-sizes.svelte.ts';

  const LOWEST = 64;

  /** A `snug` panel leaves the room that it does not need to those below it. */
  const { name, snug, children }: { name: string; snug?: boolean; children: Snippet } = $props();
  const share = $derived(panelSizes.shares[name]);
  let panel: HTMLElement;
  let size = $state(0);

  /** Takes from the panel above, and leaves the others as they are. */
  function resize(pixels: number): void {
    const all = [...(panel.parentElement?.querySelectorAll<HTMLElement>('[data-panel]') ?? [])];
    const [heights, at] = [all.map(({ offsetHeight }) => offsetHeight), all.indexOf(panel)];
    const both = (heights[at - 1] ?? 0) + panel.offsetHeight;
    const own = clamp(pixels, LOWEST, both - LOWEST);
    const mean = heights.reduce((sum, height) => sum + height) / all.length;
    const shares = heights.toSpliced(at - 1, 2, both - own, own).map((height) => height / mean);
    panelSizes.shares = Object.fromEntries(all.map(({ dataset }, index) => [dataset.panel, shares[index]]));
  }
</script>

<!-- Times 100, since flex shares that add up to less than 1 leave a gap. -->
<div
  bind:this={panel}
  bind:offsetHeight={size}
  class={{ snug: snug && share === undefined }}
  data-panel={name}
  style:flex-grow={100 * (share ?? 1)}
>
  <Splitter label="Height of {name}" edge="top" {size} onresize={resize} onreset={() => (panelSizes.shares = {})} />
  {@render children()}
</div>

<style>
  div {
    position: relative;
    display: flex;
    flex-basis: 0;
    flex-direction: column;
    min-height: 0;

    > :global(section) {
      display: flex;
      flex: 1 1 auto;
      flex-direction: column;
      min-height: 0;
    }

    &:not(:last-child) {
      border-bottom: 1px solid var(--line-strong);
    }

    &:nth-child(1 of [data-panel]) > :global([role='separator']) {
      display: none;
    }
  }

  .snug:not(:last-child) {
    max-height: max-content;
  }
</style>
