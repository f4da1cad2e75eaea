<!-- The scrolling and selecting frame that the table's grid and the Sheet view's share. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { HTMLAttributes } from 'svelte/elements';
  import { travelOf } from '../controls/scroll.ts';
  import type { GridLayout } from './geometry.svelte.ts';
  import { selectByPointer, selectsAllFromMenu } from './gestures.ts';
  import { innerSize, scrollbars } from './scrollbars.svelte.ts';

  /** Any other attribute goes to the element that has the role `grid`. */
  interface Props extends HTMLAttributes<HTMLDivElement> {
    layout: GridLayout;
    element?: HTMLElement;
    /** A click on the header selects columns. Otherwise the header handles its own clicks. */
    headerSelects?: boolean;
    /** A right click anywhere but on the scrollbars. */
    onviewportmenu?: (event: MouseEvent) => void;
    children: Snippet;
  }

  let { layout, element = $bindable(), headerSelects = false, onviewportmenu, children, ...rest }: Props = $props();
</script>

<div
  bind:this={element}
  class="grid"
  role="grid"
  tabindex="0"
  aria-multiselectable="true"
  style:--gutter="{layout.gutter}px"
  {...rest}
  {@attach innerSize(layout)}
  {@attach scrollbars(layout)}
  {@attach selectsAllFromMenu(layout)}
>
  <!-- This spacer gives the scrollbars their length. The viewport sticks in place, and its content is redrawn. -->
  <div
    role="presentation"
    style:width="calc(100% + {travelOf(layout.across)}px)"
    style:height="calc(100% + {travelOf(layout.down)}px)"
  >
    <div
      class="viewport"
      role="presentation"
      style:width="{layout.width}px"
      style:height="{layout.height}px"
      onpointerdown={(event) =>
        selectByPointer(event, event.currentTarget.getBoundingClientRect(), layout, headerSelects)}
      oncontextmenu={onviewportmenu}
    >
      {@render children()}
    </div>
  </div>
</div>

<style>
  .grid {
    position: absolute;
    inset: 0;
    overflow: auto;
    outline: none;
    --cursor: var(--text-faint);

    &:focus {
      --cursor: var(--accent);
    }
  }

  .viewport {
    position: sticky;
    top: 0;
    left: 0;
    display: flex;
    flex-direction: column;
    max-width: 100%;
    max-height: 100%;
    overflow: clip;
    contain: strict;
  }
</style>
