<script lang="ts">
  import { shapeOf, type Bar } from '../../engine/model/profile.ts';
  import type { Sheet } from '../tabs/sheet.svelte.ts';
  import { Distribution } from './distribution.svelte.ts';
  import { barText, countText, endsOf, percent, summaryInWords, valueText } from './words.ts';

  const VALUES_SHOWN = 3;

  const { sheet, index }: { sheet: Sheet; index: number } = $props();
  const distribution = new Distribution(() => ({ sheet, index }));
  const { column, summary, partial, caveat } = $derived(distribution);
  const byValue = $derived(column !== undefined && shapeOf(column.kind) === 'values');
  const bars = $derived(byValue ? summary.bars.slice(0, VALUES_SHOWN) : summary.bars);
  const tallest = $derived(Math.max(1, ...bars.map(({ count }) => count)));

  const tip = (what: string, count: number): string =>
    [`${what}: ${countText(count, summary)}`, caveat, count > 0 && 'Click to keep these rows.']
      .filter(Boolean)
      .join('\n');

  const keeping = (bar: Bar | null) => () => (bar?.count ?? summary.nulls) > 0 && distribution.keep(bar);
</script>

<!-- The profile panel has the same bars as buttons, for the keyboard. Labels are drawn by CSS, as they are not the header's text. -->
{#if column && summary.rows > 0}
  <div
    class={['chart', { partial }]}
    role="img"
    aria-label="{summaryInWords(summary, column, bars)} {caveat ?? ''}"
    aria-busy={distribution.counting}
  >
    <div class={byValue ? 'values' : 'bins'}>
      {#each bars as bar, at (at)}
        <div
          class={{ bar: bar.count > 0 }}
          role="presentation"
          title={tip(barText(bar, column), bar.count)}
          style:--share="{(100 * bar.count) / (byValue ? summary.rows : tallest)}%"
          onclick={keeping(bar)}
        >
          {#if byValue}
            <span class="clipped" data-text={valueText(bar.from, column)}></span>
            <span class="soft" data-text={percent(bar.count, summary.rows)}></span>
          {/if}
        </div>
      {/each}
    </div>
    {#if !byValue && bars.length > 0}
      <div class="foot soft">
        {#each endsOf(bars, column) as end, at (at)}<span class="clipped" data-text={end}></span>{/each}
      </div>
    {/if}
    <div class="foot soft">
      <span
        class={{ nulls: summary.nulls > 0 }}
        role="presentation"
        title={tip('Blank', summary.nulls)}
        data-text="{percent(summary.nulls, summary.rows)} blank"
        onclick={keeping(null)}
      ></span>
      {#if caveat}<i class="clipped" title={caveat} data-text={partial ? 'partial' : 'sampled'}></i>{/if}
    </div>
  </div>
{/if}

<style>
  .chart {
    display: flex;
    flex-direction: column;
    height: 100%;
    padding: 1px 6px 2px;
    overflow: hidden;
    font-size: 10px;
    font-weight: 400;
    line-height: 13px;
    white-space: nowrap;
    --ink: light-dark(#7fa9e6, #4f7fc7);
    --wash: light-dark(#d6e4f9, #2a3f60);
  }

  .partial {
    --ink: light-dark(#c3c8d0, #555962);
    --wash: light-dark(#e3e6ea, #33363c);
  }

  [data-text]::before {
    content: attr(data-text);
  }

  .bins,
  .values {
    flex: 1;
    min-height: 0;
  }

  .bins {
    display: flex;
    border-bottom: 1px solid var(--line-strong);

    div {
      flex: 1;
      max-width: 40px;
    }

    .bar {
      background: linear-gradient(var(--ink) 0 0) left bottom / calc(100% - 1px) max(2px, var(--share)) no-repeat;

      &:hover {
        background-color: var(--hover);
        --ink: var(--accent);
      }
    }

    &:empty {
      border: 0;
    }
  }

  .values .bar,
  .foot {
    display: flex;
    justify-content: space-between;
    gap: 4px;
  }

  .values .bar {
    padding: 0 2px;
    background: linear-gradient(var(--wash) 0 0) left top / max(1px, var(--share)) 12px no-repeat;

    &:hover {
      background-color: var(--hover);
      color: var(--accent-text);
    }
  }

  .bar,
  .nulls {
    cursor: pointer;
  }

  .nulls {
    color: var(--warning);

    &:hover {
      text-decoration: underline;
    }
  }
</style>
