<script lang="ts">
  import type { Cell } from '../../engine/model/column.ts';
  import { counted, numeral } from '../../engine/model/problems/wording.ts';
  import CheckList from '../forms/CheckList.svelte';
  import { isTicked, ticked, type Ticks, type ValueList } from './value-list.ts';
  import { BLANK, EMPTY_TEXT } from '../../engine/model/problems/terms.ts';

  const MOST_LETTERS = 200;

  let { entries, ticks = $bindable(), busy }: { entries: ValueList['entries']; ticks: Ticks; busy: boolean } = $props();
  const most = $derived(Math.max(1, ...entries.map(({ count }) => count)));

  /** Spaces at the ends are the usual reason why two values look alike. */
  const shown = (value: Cell): string =>
    value === null
      ? BLANK
      : value.slice(0, MOST_LETTERS).replace(/^\s+|\s+$/g, (run) => '␣'.repeat(run.length)) || EMPTY_TEXT;
</script>

<CheckList
  label="Values"
  items={entries}
  nameOf={({ value, count }) => `${shown(value)}, ${counted(count, 'row')}`}
  isTicked={({ value }) => isTicked(ticks, value)}
  ontick={({ value }, on) => (ticks = ticked(ticks, [value], on))}
  ononly={({ value }) => (ticks = { rest: false, except: [value] })}
  {busy}
  height="min(424px, 100vh - 232px)"
>
  {#snippet caption({ value })}
    <span class={['clipped', { 'stand-in': !value }]} title={shown(value)}>{shown(value)}</span>
  {/snippet}
  {#snippet figures({ count })}
    <span class="soft">{numeral(count)}</span>
    <span class="bar"><span style:width="{(100 * count) / most}%"></span></span>
  {/snippet}
</CheckList>

<style>
  span {
    font-variant-numeric: tabular-nums;
  }

  .bar {
    flex: 0 0 40px;

    span {
      display: block;
      min-width: 1px;
      height: 6px;
      border-radius: 1px;
      background: var(--accent);
      opacity: 0.5;
    }
  }
</style>
