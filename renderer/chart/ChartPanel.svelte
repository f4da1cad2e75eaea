<script lang="ts">
  import Maximize from '@lucide/svelte/icons/maximize-2';
  import Minimize from '@lucide/svelte/icons/minimize-2';
  import Table from '@lucide/svelte/icons/table-2';
  import X from '@lucide/svelte/icons/x';
  import { MediaQuery } from 'svelte/reactivity';
  import type { Chart } from '../../engine/model/chart.ts';
  import IconButton from '../controls/IconButton.svelte';
  import Splitter from '../controls/Splitter.svelte';
  import { askEngine } from '../link/engine.ts';
  import { messages } from '../notices/messages.svelte.ts';
  import { chartingOf } from '../profile/panels.svelte.ts';
  import { ViewAnswer } from '../profile/view-answer.svelte.ts';
  import Working from '../profile/Working.svelte';
  import { panelSizes } from '../tabs/panel-sizes.svelte.ts';
  import type { Sheet } from '../tabs/sheet.svelte.ts';
  import type { Rows } from '../view/rows.ts';
  import ChartControls from './ChartControls.svelte';
  import ChartNumbers from './ChartNumbers.svelte';
  import { aggregates, chartFor } from './choices.ts';
  import { draw } from './draw.ts';
  import { paletteFor } from './palette.ts';
  import { savePicture } from './save.ts';
  import type { Drawing } from './wording.ts';

  const { sheet, rows }: { sheet: Sheet; rows: Rows } = $props();
  const dark = new MediaQuery('(prefers-color-scheme: dark)');
  const charting = $derived(chartingOf(sheet));
  const choices = $derived(sheet.chart);
  const steps = $derived(sheet.viewer.shown?.recipe.steps ?? []);
  const { mark, chart } = $derived(chartFor({ columns: rows.columns, rows: rows.count, steps }, choices.chosen));
  // Compared as JSON, so that the same chart is not asked for again each time that more rows are counted.
  const wanted = $derived(chart && JSON.stringify(chart));
  const answer = new ViewAnswer(
    () => sheet,
    () => wanted,
    async (view, text, signal): Promise<Drawing> => {
      const chart: Chart = JSON.parse(text);
      const data = await askEngine('chart', { view: view.id, chart }, { signal });
      const named = new Set([chart.x, ...chart.y, chart.colour]);
      return { ...data, chart, columns: view.columns.filter(({ name }) => named.has(name)) };
    },
  );
  const { current, problem } = $derived(answer);
  const last = $derived(chart && !problem ? answer.last?.answer : undefined);
  const stacks = $derived(last !== undefined && aggregates(last.chart.mark) && last.series.length > 1);
  const drawing = $derived(last && { ...last, title: choices.title, stacked: stacks && choices.stacked });
  const palette = $derived(paletteFor(dark.current));
  let size = $state(0);
  let width = $state(0);
  let height = $state(0);
  let numbers = $state(false);

  const save = (format: 'png' | 'svg') =>
    messages.attempt(() => current && drawing && savePicture(drawing, palette, format, sheet.recipe.source.files[0]));
</script>

<section
  class={{ large: charting.large }}
  aria-label="Chart"
  tabindex="-1"
  {@attach charting.attach}
  bind:offsetHeight={size}
  style:--height={panelSizes.chartHeight && `${panelSizes.chartHeight}px`}
>
  {#if !charting.large}
    <Splitter
      label="Height of the chart"
      edge="top"
      {size}
      onresize={(pixels) => (panelSizes.chartHeight = Math.max(1, pixels))}
      onreset={() => (panelSizes.chartHeight = undefined)}
    />
  {/if}
  <div class="panel-head">
    <h2>Chart</h2>
    <input aria-label="Title" placeholder="Title" maxlength="200" bind:value={choices.title} />
    {#if stacks}<label class="flag"><input type="checkbox" bind:checked={choices.stacked} />Stacked</label>{/if}
    <span class="grow"></span>
    <button class="quiet small" disabled={!current} onclick={() => save('png')}>Save PNG…</button>
    <button class="quiet small" disabled={!current} onclick={() => save('svg')}>Save SVG…</button>
    <IconButton label="Show the numbers" icon={Table} aria-pressed={numbers} onclick={() => (numbers = !numbers)} />
    <IconButton
      label={charting.large ? 'Show the grid too' : 'Enlarge the chart'}
      icon={charting.large ? Minimize : Maximize}
      onclick={() => (charting.large = !charting.large)}
    />
    <IconButton label="Close the chart" icon={X} onclick={() => charting.toggle()} />
  </div>
  <ChartControls
    columns={rows.columns}
    {mark}
    {chart}
    onchoose={(choice) => (choices.chosen = { ...choices.chosen, ...choice })}
  />
  <div class="canvas" aria-busy={!!chart && !current && !problem} bind:clientWidth={width} bind:clientHeight={height}>
    <div class={['picture', { stale: !current || sheet.outOfDate }]}>
      {#if !chart}
        <p class="empty-state soft">
          No column suits this kind of chart. {mark === 'scatter' ? 'It needs numbers.' : ''}
        </p>
      {:else if drawing?.points.length === 0}
        <p class="empty-state soft">There are no values to draw.</p>
      {:else if drawing && numbers}
        <ChartNumbers {drawing} />
      {:else if drawing && width > 0}
        <div {@attach (host) => host.replaceChildren(draw(drawing, palette, { width, height }))}></div>
      {/if}
    </div>
    {#if chart && !current}
      <div class="working"><Working label="Charting" {problem} oncancel={answer.cancel} onretry={answer.retry} /></div>
    {/if}
  </div>
</section>

<style>
  section {
    position: relative;
    display: flex;
    flex: 0 0 clamp(200px, var(--height, 62%), 80%);
    flex-direction: column;
    border-top: 1px solid var(--line-strong);
    background: var(--chrome);
    outline: none;
  }

  [aria-label='Title'] {
    flex: 0 1 260px;
    min-width: 60px;
    height: 22px;
    margin: 0 8px;
  }

  .large {
    flex: 1;
    border-top: 0;
  }

  .canvas {
    position: relative;
    display: grid;
    flex: 1;
    place-items: center;
    background: var(--surface);
  }

  .picture {
    position: absolute;
    inset: 0;
    display: flex;
    flex-direction: column;
    overflow: hidden;
  }

  .working {
    position: relative;
    max-width: 80%;
    overflow: hidden;
    border-radius: 6px;
  }
</style>
