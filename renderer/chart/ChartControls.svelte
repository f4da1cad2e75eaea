<script lang="ts">
  import ChartColumn from '@lucide/svelte/icons/chart-column-big';
  import ChartLine from '@lucide/svelte/icons/chart-line';
  import ChartHistogram from '@lucide/svelte/icons/chart-no-axes-column';
  import ChartScatter from '@lucide/svelte/icons/chart-scatter';
  import type { Chart, Charting } from '../../engine/model/chart.ts';
  import type { Column } from '../../engine/model/column.ts';
  import { isNumber } from '../../engine/steps/parts/suits.ts';
  import { aggregates, isChartable, suitsX } from './choices.ts';
  import SeriesPicker from './SeriesPicker.svelte';
  import { AGGREGATES, MARKS } from './wording.ts';

  interface Props {
    columns: Column[];
    mark: Chart['mark'];
    chart: Chart | undefined;
    onchoose: (choice: Charting['chosen']) => void;
  }

  const ICONS = [
    ['bar', ChartColumn],
    ['line', ChartLine],
    ['scatter', ChartScatter],
    ['histogram', ChartHistogram],
  ] as const;

  const { columns, mark, chart, onchoose }: Props = $props();
  const namesOf = (suits: (column: Column) => boolean): string[] => columns.filter(suits).map(({ name }) => name);
</script>

<div class="controls">
  <div role="group" aria-label="Kind of chart">
    {#each ICONS as [kind, Icon] (kind)}
      <button
        class="icon"
        aria-label={MARKS[kind]}
        title={MARKS[kind]}
        aria-pressed={kind === mark}
        onclick={() => onchoose({ mark: kind })}
      >
        <Icon size={15} />
      </button>
    {/each}
  </div>
  {#if chart}
    <label>
      <span class="soft">X</span>
      <select aria-label="X" bind:value={() => chart.x, (x) => onchoose({ x })}>
        {#each namesOf((column) => suitsX(mark, column)) as name (name)}<option value={name}>{name}</option>{/each}
      </select>
    </label>
    {#if mark !== 'histogram'}
      <div class="y">
        <span class="soft" aria-hidden="true">Y</span>
        {#if aggregates(mark) && chart.y.length > 0}
          <select aria-label="Combine by" bind:value={() => chart.aggregate, (aggregate) => onchoose({ aggregate })}>
            {#each Object.entries(AGGREGATES) as [value, label] (value)}<option {value}>{label}</option>{/each}
          </select>
        {/if}
        <SeriesPicker
          names={namesOf(isNumber)}
          chosen={chart.y}
          mayCount={aggregates(mark)}
          onchange={(y) => onchoose({ y })}
        />
      </div>
    {/if}
    {#if chart.y.length < 2}
      <label>
        <span class="soft">Colour</span>
        <select aria-label="Colour" bind:value={() => chart.colour ?? null, (colour) => onchoose({ colour })}>
          <option value={null}>None</option>
          {#each namesOf(isChartable) as name (name)}<option value={name}>{name}</option>{/each}
        </select>
      </label>
    {/if}
  {/if}
</div>

<style>
  .controls {
    display: flex;
    gap: 14px;
    padding: 5px 8px;
    border-bottom: 1px solid var(--line-strong);
  }

  [role='group'] {
    display: flex;
    gap: 2px;
  }

  label,
  .y {
    display: flex;
    align-items: center;
    gap: 6px;
    min-width: 0;
  }

  label select {
    width: 130px;
    text-overflow: ellipsis;
  }
</style>
