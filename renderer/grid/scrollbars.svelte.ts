import type { Attachment } from 'svelte/attachments';
import { ROW_HEIGHT, scrollBy, type GridLayout } from './geometry.svelte.ts';
import { afterBar, barOf } from '../controls/scroll.ts';

/** Keeps the layout to the room that the scrollbars leave. `bind:clientHeight` does not see one come or go. */
export const innerSize =
  (layout: GridLayout): Attachment<HTMLElement> =>
  (element) => {
    function measure(): void {
      layout.width = element.clientWidth;
      layout.height = element.clientHeight;
    }

    measure();
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    return () => observer.disconnect();
  };

/** Ties an element's native scrollbars and its wheel to the layout's virtual position. */
export const scrollbars =
  (layout: GridLayout): Attachment<HTMLElement> =>
  (element) => {
    const { place } = layout;
    let bar = { left: 0, top: 0 };
    /** The user is moving a scrollbar. Setting its position meanwhile would cut its animation short. */
    let held = $state(false);

    $effect(() => {
      const wanted = { left: barOf(layout.left, layout.across), top: barOf(layout.top, layout.down) };
      if (held) return;
      element.scrollTo(wanted);
      bar = { left: element.scrollLeft, top: element.scrollTop };
    });

    function followBars(): void {
      const { scrollLeft: left, scrollTop: top } = element;
      if (left === bar.left && top === bar.top) return;
      if (left !== bar.left) place.left = afterBar(layout.left, bar.left, left, layout.across);
      if (top !== bar.top) place.top = afterBar(layout.top, bar.top, top, layout.down);
      place.followed = undefined;
      bar = { left, top };
      held = true;
    }

    function turnWheel(event: WheelEvent): void {
      if (event.ctrlKey) return;
      event.preventDefault();
      const unit = [1, ROW_HEIGHT, layout.down.viewport][event.deltaMode] ?? 1;
      const [x, y] = event.shiftKey && event.deltaX === 0 ? [event.deltaY, 0] : [event.deltaX, event.deltaY];
      scrollBy(layout, x * unit, y * unit);
      held = false;
    }

    const controller = new AbortController();
    const { signal } = controller;
    element.addEventListener('scroll', followBars, { signal });
    element.addEventListener('scrollend', () => (held = false), { signal });
    element.addEventListener('keydown', () => (held = false), { signal });
    element.addEventListener('wheel', turnWheel, { signal, passive: false });
    return () => controller.abort();
  };
