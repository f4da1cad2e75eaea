<script lang="ts">
  import type { Snippet } from 'svelte';
  import Splitter from '../controls/Splitter.svelte';
  import { panelSizes } from '../tabs/panel-sizes.svelte.ts';

  const { children }: { children: Snippet } = $props();
  let size = $state(0);
</script>

<div style:--width={panelSizes.width && `${panelSizes.width}px`} bind:offsetWidth={size}>
  <Splitter
    label="Width of the side panels"
    edge="left"
    {size}
    onresize={(pixels) => (panelSizes.width = Math.max(1, pixels))}
    onreset={() => (panelSizes.width = undefined)}
  />
  {@render children()}
</div>

<style>
  div {
    position: relative;
    display: flex;
    flex: none;
    flex-direction: column;
    width: clamp(220px, var(--width, clamp(260px, 24vw, 360px)), 60vw);
    border-left: 1px solid var(--line-strong);
    background: var(--chrome);

    &:not(:has(> :global([data-panel]))) {
      display: none;
    }
  }
</style>
