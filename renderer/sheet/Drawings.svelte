<script lang="ts">
  import ChartColumn from '@lucide/svelte/icons/chart-column-big';
  import Image from '@lucide/svelte/icons/image';
  import type { SheetGeometry } from './geometry.svelte.ts';

  const NOUNS = { picture: 'Picture', chart: 'Chart', shape: 'Shape' };

  const { layout }: { layout: SheetGeometry } = $props();
  const { style, heights } = $derived(layout.rows);
  const placed = $derived(
    style.outline.drawings.flatMap((drawing) => {
      const { from, to } = drawing;
      const [left, top] = [layout.leftOf(from.column) + from.x, layout.topOf(from.row) + from.y];
      const width = style.columns.startOf(to.column) + to.x - style.columns.startOf(from.column) - from.x;
      const height = heights.startOf(to.row) + to.y - heights.startOf(from.row) - from.y;
      const inSight = left + width > 0 && top + height > 0 && left < layout.width && top < layout.height;
      // It slides under the frozen panes and the row numbers.
      const above = from.row < layout.frozenRows ? 0 : layout.frozenHeight - top;
      const before = from.column < layout.frozen ? 0 : layout.frozenWidth - left;
      const clip = `inset(${Math.max(0, above)}px 0 0 ${Math.max(0, before)}px)`;
      return inSight && width > 0 && height > 0 ? { drawing, left, top, width, height, clip } : [];
    }),
  );
</script>

{#each placed as { drawing, left, top, width, height, clip } (drawing)}
  {const { kind, text, image } = $derived(drawing)}
  <div
    class={['drawing', kind, { marked: !image }]}
    role="img"
    aria-label={text ? `${NOUNS[kind]}: ${text}` : NOUNS[kind]}
    style:left="{layout.gutter + left}px"
    style:top="{top}px"
    style:width="{width}px"
    style:height="{height}px"
    style:clip-path={clip}
  >
    {#if image}
      <img src="data:{image.type};base64,{image.base64}" alt="" draggable="false" />
    {:else if kind === 'shape'}
      {text}
    {:else}
      {#if kind === 'chart'}<ChartColumn size={18} />{:else}<Image size={18} />{/if}
      <span>{text ? `${NOUNS[kind]}: ${text}` : NOUNS[kind]}</span>
    {/if}
  </div>
{/each}

<style>
  .drawing {
    position: absolute;
    overflow: clip;
  }

  .marked {
    display: flex;
    align-items: center;
    justify-content: safe center;
    gap: 6px;
    padding: 0 6px;
    border: 1px dashed var(--text-faint);
    border-radius: 4px;
    background: color-mix(in srgb, var(--chrome) 88%, transparent);
    color: var(--text-soft);
  }

  .shape {
    display: block;
    padding: 3px 6px;
    color: var(--text);
    white-space: pre-wrap;

    &:empty {
      background: none;
    }
  }

  img {
    display: block;
    width: 100%;
    height: 100%;
  }
</style>
