<script lang="ts">
  import type { Point } from '../../engine/model/chart.ts';
  import { counted, numeral } from '../../engine/model/problems/wording.ts';
  import { heightText, placeNamer, seriesNames, titleOf, type Drawing } from './wording.ts';

  const MOST_ROWS = 500;

  const { drawing }: { drawing: Drawing } = $props();
  const place = $derived(placeNamer(drawing));
  const rows = $derived.by(() => {
    const rows: Point[][] = [];
    for (const point of drawing.points.toSorted((a, b) => a.x - b.x)) {
      const last = rows.at(-1);
      // Dots of one series may share a place, so each has a row of its own.
      if (last && last[0]?.x === point.x && drawing.chart.mark !== 'scatter') last.push(point);
      else rows.push([point]);
    }
    return rows;
  });
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls) -->
<div role="group" aria-label="The chart's numbers" tabindex="0">
  <table>
    <caption>{titleOf(drawing)}</caption>
    <thead>
      <tr>
        <th scope="col">{drawing.chart.x}</th>
        {#each seriesNames(drawing) as name, at (at)}<th scope="col" class="numeric">{name}</th>{/each}
      </tr>
    </thead>
    <tbody>
      {#each rows.slice(0, MOST_ROWS) as points, at (at)}
        <tr>
          <th scope="row">{points[0] && place(points[0])}</th>
          {#each drawing.series.keys() as series (series)}
            {const point = $derived(points.find((one) => one.series === series))}
            <td class="numeric">{point && heightText(drawing, point)}</td>
          {/each}
        </tr>
      {/each}
    </tbody>
  </table>
  {#if rows.length > MOST_ROWS}<p class="soft">The first {numeral(MOST_ROWS)} of {counted(rows.length, 'row')}.</p>{/if}
  {#each drawing.notes as note (note)}<p class="soft">{note}</p>{/each}
</div>

<style>
  div {
    height: 100%;
    padding: 8px 14px;
    overflow: auto;
    outline-offset: -2px;
    user-select: text;
  }

  table {
    margin-bottom: 6px;
    border-collapse: collapse;
    font-variant-numeric: tabular-nums;
    white-space: nowrap;
  }

  caption {
    padding-bottom: 4px;
    font-weight: 600;
    text-align: left;
  }

  th,
  td {
    max-width: 320px;
    padding: 2px 0 2px 24px;
    overflow: hidden;
    border-bottom: 1px solid var(--line);
    text-overflow: ellipsis;
  }

  th:first-child {
    padding-left: 0;
    text-align: left;
  }

  tbody th {
    font-weight: 400;
  }
</style>
