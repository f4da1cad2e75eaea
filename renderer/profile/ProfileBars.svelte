<script lang="ts">
  import type { Column } from '../../engine/model/column.ts';
  import { numeral } from '../../engine/model/problems/wording.ts';
  import { shapeOf, type Bar } from '../../engine/model/profile.ts';
  import type { Distribution } from './distribution.svelte.ts';
  import { barText, countText } from './words.ts';
  import { BLANK } from '../../engine/model/problems/terms.ts';

  const { distribution, column }: { distribution: Distribution; column: Column } = $props();
  const { summary, partial, caveat } = $derived(distribution);
  const byValue = $derived(shapeOf(column.kind) === 'values');
  const entries = $derived([
    ...summary.bars.map((bar) => ({ bar, text: barText(bar, column), count: bar.count })),
    ...(summary.nulls > 0 ? [{ bar: null, text: BLANK, count: summary.nulls }] : []),
  ]);
  const longest = $derived(Math.max(1, ...entries.map(({ count }) => count)));
  const rest = $derived(entries.reduce((rows, { count }) => rows - count, summary.rows));
  let visited = $state(0);
  let list = $state<HTMLElement>();

  function onkeydown(event: KeyboardEvent, at: number): void {
    const next = { ArrowUp: at - 1, ArrowDown: at + 1, Home: 0, End: entries.length - 1 }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    list?.querySelectorAll('button')[next]?.focus();
  }

  function keep(bar: Bar | null): void {
    // This button may be gone once the rows are filtered.
    list?.closest('section')?.focus();
    distribution.keep(bar);
  }
</script>

{#if entries.length > 0}
  <h3>{byValue ? 'Commonest values' : 'Distribution'}</h3>
  <ul bind:this={list} class={{ partial }} aria-label="Keep the rows of a bar" aria-busy={distribution.counting}>
    {#each entries as { bar, text, count }, at (at)}
      <li>
        <button
          tabindex={at === Math.min(visited, entries.length - 1) ? 0 : -1}
          aria-label="{text}: {countText(count, summary)}"
          aria-disabled={count === 0}
          title="{text}: {countText(count, summary)}"
          style:--share="{(100 * count) / longest}%"
          onclick={() => count > 0 && keep(bar)}
          onfocus={() => (visited = at)}
          onkeydown={(event) => onkeydown(event, at)}
        >
          <span class={bar ? 'clipped' : 'stand-in'}>{text}</span>
          <span class="soft">{numeral(count)}</span>
        </button>
      </li>
    {/each}
  </ul>
  {#if rest > 0 && shapeOf(column.kind) !== 'none'}
    <p class="soft">{byValue ? 'Other values' : 'Not finite'}: {countText(rest, summary)}</p>
  {/if}
  {#if caveat}<p class="soft">{caveat}</p>{/if}
{/if}

<style>
  h3 {
    padding: 8px 12px 4px;
    border-top: 1px solid var(--line-strong);
  }

  ul {
    padding: 0 8px 6px;
    --wash: light-dark(#d6e4f9, #2a3f60);
  }

  .partial {
    --wash: light-dark(#e3e6ea, #33363c);
  }

  button,
  button:hover:enabled {
    display: flex;
    justify-content: space-between;
    width: 100%;
    height: 24px;
    padding: 0 4px;
    border: 0;
    border-radius: 0;
    background: linear-gradient(var(--wash) 0 0) left center / var(--share) 20px no-repeat;
    font-size: 12px;
    font-variant-numeric: tabular-nums;
  }

  button:hover:enabled {
    background-color: var(--hover);
  }

  p {
    padding: 0 12px 6px;
    font-size: 12px;
  }
</style>
