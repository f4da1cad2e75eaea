<script lang="ts">
  import { followDrag } from './drag.ts';

  const SIDEWAYS: Record<string, number> = { ArrowLeft: 24, ArrowRight: -24 };
  const UP_AND_DOWN: Record<string, number> = { ArrowUp: 24, ArrowDown: -24 };

  interface Props {
    label: string;
    /** The edge of its parent that it lies on. */
    edge: 'left' | 'top';
    /** The parent's width or height. */
    size: number;
    onresize: (pixels: number) => void;
    onreset: () => void;
  }

  const { label, edge, size, onresize, onreset }: Props = $props();
  const upright = $derived(edge === 'left');
  const along = ({ clientX, clientY }: PointerEvent): number => (upright ? clientX : clientY);

  function onpointerdown(start: PointerEvent & { currentTarget: HTMLElement }): void {
    const before = size;
    start.preventDefault();
    start.currentTarget.setPointerCapture(start.pointerId);
    followDrag(start, (at) => onresize(before + along(start) - along(at)));
  }

  function onkeydown(event: KeyboardEvent): void {
    const by = (upright ? SIDEWAYS : UP_AND_DOWN)[event.key];
    if (by) onresize(size + by);
    else if (event.key === 'Enter') onreset();
    else return;
    event.preventDefault();
  }
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions (a separator with the focus is a control) -->
<div
  class={edge}
  role="separator"
  aria-label={label}
  aria-orientation={upright ? 'vertical' : 'horizontal'}
  aria-valuenow={size}
  aria-valuemax={upright ? innerWidth : innerHeight}
  aria-valuetext="{size} pixels"
  tabindex="0"
  {onpointerdown}
  {onkeydown}
  ondblclick={onreset}
></div>

<style>
  div {
    position: absolute;
    z-index: 2;
    outline: 0;
    touch-action: none;

    &:is(:hover, :focus-visible, :active) {
      background: var(--accent);
      transition: background 0s 120ms;
    }
  }

  .left {
    inset: 0 auto 0 -1px;
    width: 5px;
    cursor: col-resize;
  }

  .top {
    inset: -1px 0 auto;
    height: 5px;
    cursor: row-resize;
  }
</style>
